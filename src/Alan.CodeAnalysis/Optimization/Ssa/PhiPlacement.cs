using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Puts a phi for each variable on the iterated dominance frontier of the blocks that set it, after Cytron et al.</summary>
internal sealed class PhiPlacement
{
    // How many phi inputs the private variables may have together. Thousands of variables, each set in one arm of one
    // huge choice, would need a quadratic number.
    private const int BaseBudget = 10_000;
    private const int BudgetPerQuad = 16;

    private readonly ControlFlowGraph _graph;
    private readonly TrackedVariables _tracked;
    private readonly List<SsaValue> _values;
    private readonly Adjacency _frontiers;

    /// <summary>For each slot, the blocks that may set it.</summary>
    private readonly Adjacency _definitions;

    /// <summary>For each slot, whether some block reads it before setting it.</summary>
    private readonly bool[] _crossesBlocks;

    private readonly StampSet _blocksWithPhi;
    private readonly Stack<int> _pendingBlocks = [];
    private long _budget;

    private PhiPlacement(SsaForm ssa, List<SsaValue> values)
    {
        _graph = ssa.Routine.Graph;
        _tracked = ssa.Tracked;
        _values = values;
        _frontiers = ssa.Dominators.Frontiers();
        _crossesBlocks = new bool[_tracked.Count];
        _definitions = ScanBlocks(ssa.Quads);
        _blocksWithPhi = new StampSet(_graph.Count);
        _budget = BaseBudget + (long)BudgetPerQuad * ssa.Quads.Count;
    }

    /// <summary>Adds the phis to <paramref name="values"/>.</summary>
    /// <returns>For each slot, whether it has all that it needs. One that is past the budget has none.</returns>
    public static bool[] Place(SsaForm ssa, List<SsaValue> values)
    {
        var placement = new PhiPlacement(ssa, values);
        var isComplete = new bool[ssa.Tracked.Count];
        foreach (var slot in ssa.Tracked.All)
            isComplete[slot] = placement.IsLocalToOneBlock(slot) || placement.TryPlace(slot);
        return isComplete;
    }

    // Most temporaries are set once and used on the spot.
    private bool IsLocalToOneBlock(Slot slot) => _tracked[slot].IsTemporary && _definitions[slot].Length == 1 && !_crossesBlocks[slot];

    private bool TryPlace(Slot slot)
    {
        var firstPhi = _values.Count;
        _blocksWithPhi.Clear();
        _pendingBlocks.Clear();
        foreach (var block in _definitions[slot])
            _pendingBlocks.Push(block);

        while (_pendingBlocks.TryPop(out var block))
        {
            foreach (var join in _frontiers[block])
            {
                if (!_blocksWithPhi.TryAdd(join))
                    continue;

                // The exposed variables are few, and so are not charged.
                if (_tracked.IsPrivate(slot) && !TrySpend(_graph.Predecessors(join).Length))
                {
                    CollectionsMarshal.SetCount(_values, firstPhi);
                    return false;
                }

                // A phi sets its variable too.
                _values.Add(SsaValue.Phi(slot, join));
                _pendingBlocks.Push(join);
            }
        }

        return true;
    }

    private bool TrySpend(int inputs)
    {
        _budget -= inputs;
        return _budget >= 0;
    }

    // Fills `_crossesBlocks`, and returns the definitions.
    private Adjacency ScanBlocks(QuadTable quads)
    {
        var definitions = new List<(int Slot, int Block)>(quads.Count);
        var setInThisBlock = new StampSet(_tracked.Count);
        void NoteDefinition(Slot slot, int block)
        {
            if (slot.Exists && setInThisBlock.TryAdd(slot))
                definitions.Add((slot, block));
        }

        foreach (var block in _graph.ReversePostorder)
        {
            setInThisBlock.Clear();
            foreach (var id in quads.In(block))
            {
                foreach (var slot in quads.OperandSlotsOf(id))
                {
                    if (slot.Exists && !setInThisBlock.Contains(slot))
                        _crossesBlocks[slot] = true;
                }

                foreach (var slot in quads.HiddenReadsOf(id))
                    _crossesBlocks[slot] = true;
                foreach (var slot in quads.HiddenWritesOf(id))
                    NoteDefinition(slot, block);
                NoteDefinition(quads.ResultSlotOf(id), block);
            }
        }

        return new Adjacency(_tracked.Count, definitions);
    }
}
