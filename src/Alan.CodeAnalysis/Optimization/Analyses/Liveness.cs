using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Which variables hold a value that may still be read, at the edges of each block.
/// It covers the variables that the optimizer follows: all private scalars, and the 64 most used of the others.
/// </summary>
public sealed class Liveness
{
    private readonly ControlFlowGraph _graph;
    private readonly TrackedVariables _tracked;

    /// <summary>For each block, the slots that are live at its start.</summary>
    private readonly Adjacency _liveIn;

    internal Liveness(SsaForm ssa, Func<Variable, bool> includes)
    {
        _graph = ssa.Routine.Graph;
        _tracked = ssa.Tracked;
        var (readers, writers) = FindReadersAndWriters(ssa.Quads);
        _liveIn = Propagate(readers, writers, includes);
    }

    /// <summary>The variables that are live at the start of a block.</summary>
    public ImmutableArray<Variable> LiveIn(int block) => [.. _liveIn[block].ToArray().Select(slot => _tracked[new Slot(slot)])];

    /// <summary>The variables that are live at the end of a block.</summary>
    public ImmutableArray<Variable> LiveOut(int block)
    {
        var successors = _graph.Successors(block).ToArray();
        return [.. successors.SelectMany(successor => LiveIn(successor)).Distinct()];
    }

    // For each slot, the blocks that read it before they set it, and those that set it. A hidden write may not happen, and
    // so does not count.
    private (Adjacency Readers, Adjacency Writers) FindReadersAndWriters(QuadTable quads)
    {
        var reads = new List<(int Slot, int Block)>();
        var writes = new List<(int Slot, int Block)>();
        var setInThisBlock = new StampSet(_tracked.Count);
        void NoteRead(Slot slot, int block)
        {
            if (slot.Exists && !setInThisBlock.Contains(slot))
                reads.Add((slot, block));
        }

        foreach (var block in _graph.ReversePostorder)
        {
            setInThisBlock.Clear();
            foreach (var id in quads.In(block))
            {
                foreach (var slot in quads.OperandSlotsOf(id))
                    NoteRead(slot, block);
                foreach (var slot in quads.HiddenReadsOf(id))
                    NoteRead(slot, block);

                var result = quads.ResultSlotOf(id);
                if (result.Exists && setInThisBlock.TryAdd(result))
                    writes.Add((result, block));
            }
        }

        return (new Adjacency(_tracked.Count, reads), new Adjacency(_tracked.Count, writes));
    }

    // One variable at a time, a search goes backwards from each read until it meets a write. So the cost is that of the answer.
    private Adjacency Propagate(Adjacency readers, Adjacency writers, Func<Variable, bool> includes)
    {
        var liveIn = new List<(int Block, int Slot)>();
        var writingBlocks = new StampSet(_graph.Count);
        var liveBlocks = new StampSet(_graph.Count);
        var pending = new Stack<int>();
        foreach (var slot in _tracked.All)
        {
            if (readers[slot].IsEmpty || !includes(_tracked[slot]))
                continue;

            writingBlocks.Clear();
            liveBlocks.Clear();
            foreach (var block in writers[slot])
                writingBlocks.Add(block);
            foreach (var block in readers[slot])
                pending.Push(block);

            while (pending.TryPop(out var block))
            {
                if (!liveBlocks.TryAdd(block))
                    continue;

                liveIn.Add((block, slot));
                foreach (var predecessor in _graph.Predecessors(block))
                {
                    if (!writingBlocks.Contains(predecessor))
                        pending.Push(predecessor);
                }
            }
        }

        return new Adjacency(_graph.Count, liveIn);
    }
}
