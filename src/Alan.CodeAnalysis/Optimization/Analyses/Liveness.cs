using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Which variables hold a value that may still be read, at the edges of each block.
/// It covers the variables that the optimizer follows: all private scalars, and the 64 most used of the others.
/// </summary>
public sealed class Liveness
{
    private readonly SsaForm _ssa;
    private readonly Adjacency _liveIn;

    // From each read, a search goes backwards until it meets a write. So the cost is that of the answer.
    internal Liveness(SsaForm ssa, Func<Variable, bool> includes)
    {
        _ssa = ssa;
        var (graph, count) = (ssa.Routine.Graph, ssa.Tracked.Variables.Length);
        var (reads, writes) = FindReadsAndWrites(ssa);
        var (live, pending) = (new List<(int, int)>(), new Stack<int>());
        var (sets, isLive) = (new int[graph.Count], new int[graph.Count]);
        for (var slot = 0; slot < count; slot++)
        {
            if (reads[slot].IsEmpty || !includes(ssa.Tracked.Variables[slot]))
                continue;
            foreach (var block in writes[slot])
                sets[block] = slot + 1;
            foreach (var block in reads[slot])
                pending.Push(block);
            while (pending.TryPop(out var block))
            {
                if (isLive[block] == slot + 1)
                    continue;
                isLive[block] = slot + 1;
                live.Add((block, slot));
                foreach (var predecessor in graph.Predecessors(block))
                {
                    if (sets[predecessor] != slot + 1)
                        pending.Push(predecessor);
                }
            }
        }

        _liveIn = new(graph.Count, live);
    }

    /// <summary>The variables that are live at the start of a block.</summary>
    public ImmutableArray<Variable> LiveIn(int block) => [.. _liveIn[block].ToArray().Select(slot => _ssa.Tracked.Variables[slot])];

    /// <summary>The variables that are live at the end of a block.</summary>
    public ImmutableArray<Variable> LiveOut(int block) =>
        [.. _ssa.Routine.Graph.Successors(block).ToArray().SelectMany(next => LiveIn(next)).Distinct()];

    // For each variable, the blocks that read it before they set it, and those that set it.
    private static (Adjacency Reads, Adjacency Writes) FindReadsAndWrites(SsaForm ssa)
    {
        List<(int, int)> reads = [], writes = [];
        var lastSetIn = new int[ssa.Tracked.Variables.Length];
        foreach (var block in ssa.Routine.Graph.ReversePostorder)
        {
            void Read(int slot)
            {
                if (slot >= 0 && lastSetIn[slot] != block + 1)
                    reads.Add((slot, block));
            }

            for (var (quad, end) = ssa.QuadsOf(block); quad < end; quad++)
            {
                foreach (var slot in ssa.OperandSlotsOf(quad))
                    Read(slot);
                foreach (var slot in new Bits(ssa.TouchedBy(quad, writes: false)))
                    Read(slot);
                if (ssa.ResultSlotOf(quad) is >= 0 and var result)
                {
                    lastSetIn[result] = block + 1;
                    writes.Add((result, block));
                }
            }
        }

        return (new(lastSetIn.Length, reads), new(lastSetIn.Length, writes));
    }
}
