using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Register promotion: keeps a variable that lives in memory in a temporary instead, where loops use it enough to pay for
/// storing it before each call that may look at it and loading it after each that may change it. It is for back ends with
/// a register allocator of their own; it would only clutter a listing.
/// </summary>
/// <remarks><code>
///                                   $1 = g
/// loop:  g = g + 1           loop:  $1 = $1 + 1
///        ...            →           ...
///                                   g = $1
///        call f()                   call f()
///                                   $1 = g
/// </code></remarks>
internal sealed class VariablePromotion : RoutinePass
{
    private const int GuessedRoundsPerLoop = 8;
    private const int MaxLoopDepth = 6;

    /// <summary>The accesses that a variable must save before it is worth a load at the entry, and a register.</summary>
    private const int MinGain = 2;

    public override string Name => "promotion";

    /// <summary>How often a block is guessed to run.</summary>
    public static double WeightOf(LoopNest loops, int block)
    {
        var depth = loops.LoopOf(block)?.Depth ?? 0;
        return Math.Pow(GuessedRoundsPerLoop, Math.Min(depth, MaxLoopDepth));
    }

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        // A handler would find the variable out of date.
        if (analysis.Effects.IsProtected(routine.Symbol) || routine.Blocks.Any(block => block.Handler != Quad.NoBlock))
            return routine;

        var ssa = analysis.GetSsa(routine);
        var usage = new Usage(ssa, analysis.GetLoops(routine));
        var promoted = usage.WorthPromoting();
        if (promoted.IsEmpty)
            return routine;

        var rewriter = new Rewriter(ssa, promoted, dirty: promoted & usage.Assigned);
        return routine.WithBlocks(Enumerable.Range(0, routine.Blocks.Length).Select(rewriter.Rewrite));
    }

    /// <summary>How often each exposed scalar is named, and how often it would be loaded and stored, by the blocks' weights.</summary>
    private sealed class Usage
    {
        private readonly TrackedVariables _tracked;
        private readonly double[] _mentions = new double[SlotSet.Capacity];
        private readonly double[] _loads = new double[SlotSet.Capacity];
        private readonly double[] _stores = new double[SlotSet.Capacity];
        private SlotSet _candidates;

        public Usage(SsaForm ssa, LoopNest loops)
        {
            _tracked = ssa.Tracked;
            var quads = ssa.Quads;
            foreach (var id in quads.All)
            {
                var weight = WeightOf(loops, quads.BlockOf(id));
                Assigned = Assigned.With(quads.ResultSlotOf(id));
                NoteMention(quads.ResultSlotOf(id), weight);
                foreach (var slot in quads.OperandSlotsOf(id))
                    NoteMention(slot, weight);
                foreach (var slot in quads.HiddenWritesOf(id))
                    _loads[slot] += weight;
                foreach (var slot in quads.HiddenReadsOf(id) | quads.HiddenWritesOf(id))
                    _stores[slot] += weight;
            }
        }

        /// <summary>The variables that the routine itself sets. The others need never be stored.</summary>
        public SlotSet Assigned { get; }

        public SlotSet WorthPromoting()
        {
            var chosen = SlotSet.Empty;
            foreach (var slot in _candidates)
            {
                var cost = _loads[slot] + (Assigned.Contains(slot) ? _stores[slot] : 0);
                if (_mentions[slot] - cost > MinGain && !_tracked.HasOtherNames(slot))
                    chosen = chosen.With(slot);
            }

            return chosen;
        }

        private void NoteMention(Slot slot, double weight)
        {
            if (!slot.Exists || _tracked.IsPrivate(slot) || _tracked[slot].IsTemporary || _tracked[slot].Type.IsArray)
                return;

            _candidates = _candidates.With(slot);
            _mentions[slot] += weight;
        }
    }

    private sealed class Rewriter
    {
        private readonly SsaForm _ssa;
        private readonly SlotSet _promoted;

        /// <summary>The promoted variables whose temporaries can be newer than they are.</summary>
        private readonly SlotSet _dirty;
        private readonly Dictionary<Operand, Variable> _temporaries = [];
        private readonly List<Quad> _output = [];

        public Rewriter(SsaForm ssa, SlotSet promoted, SlotSet dirty)
        {
            _ssa = ssa;
            _promoted = promoted;
            _dirty = dirty;
            foreach (var slot in promoted)
                _temporaries[ssa.Tracked[slot]] = Variable.CreateTemporary(ssa.Routine.Symbol, ssa.Tracked[slot].Type);
        }

        public Block Rewrite(int block)
        {
            _output.Clear();
            if (block == Routine.EntryBlock)
                Load(_promoted, _ssa.Routine.Line);

            var quads = _ssa.Quads;
            foreach (var id in quads.In(block))
            {
                // A hidden write may not happen, and then the load after it must find the latest value.
                var quad = quads[id];
                Store(quads.HiddenReadsOf(id) | quads.HiddenWritesOf(id), quad.Line);
                _output.Add(WithTemporaries(quad));
                Load(quads.HiddenWritesOf(id).Without(quads.ResultSlotOf(id)), quad.Line);
            }

            return new Block([.. _output]);
        }

        private Quad WithTemporaries(Quad quad) => quad with
        {
            Result = quad.Result is null ? null : _temporaries.GetValueOrDefault(quad.Result, quad.Result),
            Operands = [.. quad.Operands.Select(operand => _temporaries.GetValueOrDefault(operand) ?? operand)],
        };

        private void Load(SlotSet slots, int line)
        {
            foreach (var slot in slots & _promoted)
            {
                var variable = _ssa.Tracked[slot];
                _output.Add(Quad.Copy(_temporaries[variable], variable, line));
            }
        }

        private void Store(SlotSet slots, int line)
        {
            foreach (var slot in slots & _dirty)
            {
                var variable = _ssa.Tracked[slot];
                _output.Add(Quad.Copy(variable, _temporaries[variable], line));
            }
        }
    }
}
