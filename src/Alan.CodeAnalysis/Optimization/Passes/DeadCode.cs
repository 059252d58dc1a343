using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Removes computations and stores whose values nothing reads. It marks from what has an effect, so values
/// that feed only each other, around a loop, go too. A quad that may fail has an effect, and stays.
/// </summary>
internal sealed class DeadCode : RoutinePass
{
    public override string Name => "dead-code";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var ssa = analysis.GetSsa(routine);
        var (isQuadLive, isValueLive, pending) = (new bool[ssa.Quads.Length], new bool[ssa.Values.Count], new Stack<int>());
        void Need(ReadOnlySpan<int> values)
        {
            foreach (var value in values)
            {
                if (value != SsaForm.None && !isValueLive[value])
                {
                    isValueLive[value] = true;
                    pending.Push(value);
                }
            }
        }

        void Keep(int quad)
        {
            if (isQuadLive[quad])
                return;
            isQuadLive[quad] = true;
            Need(ssa.OperandsOf(quad));
            Need(ssa.AlsoReadBy(quad));
        }

        for (var quad = 0; quad < ssa.Quads.Length; quad++)
        {
            if (IsAlwaysLive(ssa, quad))
                Keep(quad);
        }

        while (pending.TryPop(out var value))
        {
            var (kind, _, site, previous) = ssa.Values[value];
            if (kind is ValueKind.Result or ValueKind.Clobber)
                Keep(site);
            Need([previous]);
            foreach (var input in ssa.InputsOf(value))
                Need([ssa.PhiInputs[input].Value]);
        }

        return routine.Rewrite((quad, number) => isQuadLive[number] ? quad : null);
    }

    // What is stored where the analysis does not follow may be read by anything.
    private static bool IsAlwaysLive(SsaForm ssa, int number) => ssa.Quads[number] switch
    {
        _ when !ssa.Routine.Graph.IsReachable(ssa.BlockOf[number]) => true,
        { Opcode: Opcode.Store } store => ssa.Tracked.SlotOf(ssa.Tracked.Roots[store.Left]) < 0,
        var quad => quad.HasEffect || ssa.ResultOf(number) == SsaForm.None,
    };
}
