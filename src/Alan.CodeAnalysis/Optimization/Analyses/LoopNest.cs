using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>The natural loops of a routine. A cycle with several entries, which only <c>goto</c> can make, is not one.</summary>
public sealed class LoopNest
{
    private readonly Loop?[] _innermost;

    internal LoopNest(ControlFlowGraph graph, DominatorTree dominators)
    {
        _innermost = new Loop?[graph.Count];
        var (loops, pending) = (new List<Loop>(), new Stack<int>());

        // Inner headers come first, so a search meets each inner loop whole, and steps over it.
        foreach (var header in graph.ReversePostorder.Reverse())
        {
            foreach (var predecessor in graph.Predecessors(header))
            {
                if (dominators.Dominates(header, predecessor))
                    pending.Push(predecessor);
            }

            if (pending.Count > 0)
                loops.Add(Collect(_innermost[header] = new(header), graph, pending));
        }

        loops.Reverse();
        var blocks = Enumerable.Range(0, graph.Count).ToLookup(block => _innermost[block]);
        foreach (var loop in loops)
            (loop.Depth, loop.Blocks) = ((loop.Parent?.Depth ?? 0) + 1, [.. blocks[loop]]);
        Loops = [.. loops];
    }

    /// <summary>All loops, each before those inside it.</summary>
    public ImmutableArray<Loop> Loops { get; }

    /// <summary>The innermost loop that a block is in.</summary>
    public Loop? LoopOf(int block) => _innermost[block];

    private Loop Collect(Loop loop, ControlFlowGraph graph, Stack<int> pending)
    {
        while (pending.TryPop(out var block))
        {
            var found = _innermost[block];
            while (found?.Parent is not null)
                found = found.Parent;
            if (found == loop)
                continue;

            if (found is null)
                _innermost[block] = loop;
            else
                (found.Parent, loop.IsInnermost) = (loop, false);
            foreach (var predecessor in graph.Predecessors(found?.Header ?? block))
                pending.Push(predecessor);
        }

        return loop;
    }
}
