using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The edges between a routine's blocks, those to handlers included. Blocks go by their index.</summary>
public sealed class ControlFlowGraph
{
    private readonly Adjacency _successors, _predecessors;
    private readonly int[] _order;

    internal ControlFlowGraph(ImmutableArray<Block> blocks)
    {
        var edges = new List<(int, int)>(2 * blocks.Length);
        for (var i = 0; i < blocks.Length; i++)
        {
            var (target, otherwise, handler) = (blocks[i].Terminator.Target, blocks[i].Terminator.Otherwise, blocks[i].Handler);
            if (handler != Quad.NoBlock && handler != target)
                edges.Add((i, handler));
            if (otherwise != Quad.NoBlock && otherwise != target)
                edges.Add((i, otherwise));
            if (target != Quad.NoBlock)
                edges.Add((i, target));
        }

        _successors = new(blocks.Length, edges);
        ReversePostorder = [.. _successors.Postorder([0]).AsEnumerable().Reverse()];
        _order = new int[blocks.Length];
        Array.Fill(_order, -1);
        for (var i = 0; i < ReversePostorder.Length; i++)
            _order[ReversePostorder[i]] = i;
        edges.RemoveAll(edge => _order[edge.Item1] < 0);
        _predecessors = new(blocks.Length, edges, reversed: true);
    }

    /// <summary>The blocks that control can reach, each before its successors except around a loop.</summary>
    public ImmutableArray<int> ReversePostorder { get; }

    internal int Count => _order.Length;

    /// <summary>The blocks to which control can go from a block.</summary>
    public ReadOnlySpan<int> Successors(int block) => _successors[block];

    /// <summary>The reachable blocks from which control can come to a block.</summary>
    public ReadOnlySpan<int> Predecessors(int block) => _predecessors[block];

    /// <summary>Whether there is a path to a block from the entry.</summary>
    public bool IsReachable(int block) => _order[block] >= 0;

    /// <summary>A block's place in <see cref="ReversePostorder"/>.</summary>
    internal int OrderOf(int block) => _order[block];
}
