using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The edges between a routine's blocks, those to handlers included. Blocks go by their index.</summary>
public sealed class ControlFlowGraph
{
    private const int Unreachable = -1;

    private readonly Adjacency _successors;
    private readonly Adjacency _predecessors;
    private readonly int[] _order;

    internal ControlFlowGraph(ImmutableArray<Block> blocks)
    {
        var edges = FindEdges(blocks);
        _successors = new Adjacency(blocks.Length, edges);
        ReversePostorder = [.. Enumerable.Reverse(_successors.Postorder([Routine.EntryBlock]))];

        _order = new int[blocks.Length];
        Array.Fill(_order, Unreachable);
        for (var place = 0; place < ReversePostorder.Length; place++)
            _order[ReversePostorder[place]] = place;

        edges.RemoveAll(edge => !IsReachable(edge.From));
        _predecessors = new Adjacency(blocks.Length, edges, reversed: true);
    }

    /// <summary>The blocks that control can reach, each before its successors except around a loop.</summary>
    public ImmutableArray<int> ReversePostorder { get; }

    internal int Count => _order.Length;

    /// <summary>The blocks to which control can go from a block.</summary>
    public ReadOnlySpan<int> Successors(int block) => _successors[block];

    /// <summary>The reachable blocks from which control can come to a block.</summary>
    public ReadOnlySpan<int> Predecessors(int block) => _predecessors[block];

    /// <summary>Whether there is a path to a block from the entry.</summary>
    public bool IsReachable(int block) => _order[block] != Unreachable;

    /// <summary>A block's place in <see cref="ReversePostorder"/>.</summary>
    internal int OrderOf(int block) => _order[block];

    /// <summary>Whether an edge between reachable blocks closes a cycle. Every cycle has such an edge.</summary>
    internal bool IsRetreatingEdge(int from, int to) => OrderOf(to) <= OrderOf(from);

    /// <summary>Whether an edge to a block closes a cycle, as one to a loop's header does.</summary>
    internal bool StartsCycle(int block)
    {
        foreach (var predecessor in Predecessors(block))
        {
            if (IsRetreatingEdge(predecessor, block))
                return true;
        }

        return false;
    }

    internal bool HasCycle() => ReversePostorder.Any(StartsCycle);

    // The search takes a block's edges in this order, so that in reverse postorder the target comes first and the handler last.
    private static List<(int From, int To)> FindEdges(ImmutableArray<Block> blocks)
    {
        var edges = new List<(int From, int To)>(2 * blocks.Length);
        for (var block = 0; block < blocks.Length; block++)
        {
            var handler = blocks[block].Handler;
            var otherwise = blocks[block].Terminator.Otherwise;
            var target = blocks[block].Terminator.Target;
            if (handler != Quad.NoBlock && handler != target)
                edges.Add((block, handler));
            if (otherwise != Quad.NoBlock && otherwise != target)
                edges.Add((block, otherwise));
            if (target != Quad.NoBlock)
                edges.Add((block, target));
        }

        return edges;
    }
}
