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
        var loops = new List<Loop>();
        var latches = new Stack<int>();

        // Inner headers come first, so a search meets each inner loop whole, and steps over it.
        foreach (var header in graph.ReversePostorder.Reverse())
        {
            foreach (var predecessor in graph.Predecessors(header))
            {
                if (dominators.Dominates(header, predecessor))
                    latches.Push(predecessor);
            }

            if (latches.Count > 0)
                loops.Add(Collect(header, latches, graph));
        }

        loops.Reverse();
        var blocks = Enumerable.Range(0, graph.Count).ToLookup(block => _innermost[block]);
        foreach (var loop in loops)
        {
            loop.Depth = (loop.Parent?.Depth ?? 0) + 1;
            loop.Blocks = [.. blocks[loop]];
        }

        Loops = [.. loops];
    }

    /// <summary>All loops, each before those inside it.</summary>
    public ImmutableArray<Loop> Loops { get; }

    /// <summary>The innermost loop that a block is in.</summary>
    public Loop? LoopOf(int block) => _innermost[block];

    // Searches backwards from the latches, which are pending at first, until every path has met the header.
    private Loop Collect(int header, Stack<int> pending, ControlFlowGraph graph)
    {
        var loop = new Loop(header);
        _innermost[header] = loop;
        while (pending.TryPop(out var block))
        {
            var inner = OutermostLoopSoFar(block);
            if (inner == loop)
                continue;

            if (inner is null)
            {
                _innermost[block] = loop;
            }
            else
            {
                inner.Parent = loop;
                loop.IsInnermost = false;
            }

            foreach (var predecessor in graph.Predecessors(inner?.Header ?? block))
                pending.Push(predecessor);
        }

        return loop;
    }

    private Loop? OutermostLoopSoFar(int block)
    {
        var loop = _innermost[block];
        while (loop?.Parent is not null)
            loop = loop.Parent;
        return loop;
    }
}
