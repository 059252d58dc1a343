using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Removes computations and stores whose values nothing reads. It marks from what has an effect, so values
/// that feed only each other, around a loop, go too. A quad that may fail has an effect, and stays.
/// </summary>
/// <remarks><code>
/// y = x * x
/// y = 1 / x          →       y = 1 / x
/// y = 5
/// </code></remarks>
internal sealed class DeadCode : RoutinePass
{
    public override string Name => "dead-code";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var isLive = new Marker(analysis.GetSsa(routine)).FindLiveQuads();
        return routine.Rewrite((quad, id) => isLive[id] ? quad : null);
    }

    /// <summary>A live quad makes the values that it reads live, and a live value the quad that defines it.</summary>
    private sealed class Marker(SsaForm ssa)
    {
        private readonly bool[] _isQuadLive = new bool[ssa.Quads.Count];
        private readonly bool[] _isValueLive = new bool[ssa.ValueCount];
        private readonly Stack<ValueId> _pending = [];

        public bool[] FindLiveQuads()
        {
            foreach (var quad in ssa.Quads.All)
            {
                if (IsRoot(quad))
                    MarkQuad(quad);
            }

            while (_pending.TryPop(out var value))
                MarkSourcesOf(value);
            return _isQuadLive;
        }

        private bool IsRoot(QuadId id)
        {
            // Unreachable quads have no values. They are for `UnreachableBlocks` to remove.
            if (!ssa.IsReachable(id))
                return true;

            // What is put where the analysis does not follow may be read by anything.
            var quad = ssa.Quads[id];
            if (quad.Opcode == Opcode.Store)
                return !ssa.Tracked.SlotBehind(quad.Left).Exists;
            return quad.HasEffect || !ssa.ResultOf(id).Exists;
        }

        private void MarkSourcesOf(ValueId id)
        {
            var value = ssa[id];
            switch (value.Kind)
            {
                case ValueKind.Entry:
                    break;
                case ValueKind.Phi:
                    foreach (var input in ssa.InputsOf(id))
                        MarkValue(ssa.PhiInputs[input].Value);
                    break;
                case ValueKind.Result:
                    MarkQuad(value.Definition);
                    break;
                case ValueKind.Clobber:
                    MarkQuad(value.Definition);
                    MarkValue(value.Previous);
                    break;
                default:
                    throw Unhandled.Member(value.Kind);
            }
        }

        private void MarkQuad(QuadId quad)
        {
            if (_isQuadLive[quad])
                return;

            _isQuadLive[quad] = true;
            foreach (var value in ssa.OperandsOf(quad))
                MarkValue(value);
            foreach (var value in ssa.HiddenOperandsOf(quad))
                MarkValue(value);
        }

        private void MarkValue(ValueId value)
        {
            if (!value.Exists || _isValueLive[value])
                return;

            _isValueLive[value] = true;
            _pending.Push(value);
        }
    }
}
