using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Which blocks of a routine lie on every path to which others. Only reachable blocks are in the tree.</summary>
public sealed class DominatorTree
{
    private readonly ControlFlowGraph _graph;
    private readonly int[] _parent;

    // When the tour enters and leaves each block, from 1. A block's descendants are those in between.
    private readonly int[] _entered;
    private readonly int[] _left;

    internal DominatorTree(ControlFlowGraph graph)
    {
        _graph = graph;
        _parent = SemiNca.FindImmediateDominators(graph);
        _entered = new int[graph.Count];
        _left = new int[graph.Count];
        MakeTour();
    }

    /// <summary>Each block on the way down the tree and again on the way up.</summary>
    /// <remarks>A block is entered after all its predecessors, except around a loop.</remarks>
    internal List<(int Block, bool IsEntering)> Tour { get; } = [];

    /// <summary>
    /// The nearest block, other than itself, that dominates a block; <see cref="Quad.NoBlock"/> for the entry and
    /// unreachable blocks.
    /// </summary>
    public int ImmediateDominator(int block) => _parent[block];

    /// <summary>Whether every path from the entry to <paramref name="block"/> goes through <paramref name="dominator"/>.</summary>
    public bool Dominates(int dominator, int block) =>
        _entered[block] > 0 && _entered[dominator] <= _entered[block] && _left[block] <= _left[dominator];

    /// <summary>For each block, the joins where its dominance ends.</summary>
    internal Adjacency Frontiers()
    {
        // From each predecessor of a join, climb the tree up to the join's dominator, or to where another climb has been.
        var edges = new List<(int Block, int Join)>();
        var climbed = new StampSet(_graph.Count);
        foreach (var join in _graph.ReversePostorder)
        {
            climbed.Clear();
            foreach (var predecessor in _graph.Predecessors(join))
            {
                for (var block = predecessor; block != _parent[join] && climbed.TryAdd(block); block = _parent[block])
                    edges.Add((block, join));
            }
        }

        return new Adjacency(_graph.Count, edges);
    }

    private void MakeTour()
    {
        var children = new Adjacency(_graph.Count, [.. _graph.ReversePostorder.Skip(1).Select(block => (_parent[block], block))]);
        var pending = new Stack<(int Block, bool IsEntering)>();
        pending.Push((Routine.EntryBlock, IsEntering: true));
        while (pending.TryPop(out var step))
        {
            Tour.Add(step);
            if (!step.IsEntering)
            {
                _left[step.Block] = Tour.Count;
                continue;
            }

            _entered[step.Block] = Tour.Count;
            pending.Push((step.Block, IsEntering: false));

            // Pushed backwards, they are entered in reverse postorder.
            var below = children[step.Block];
            for (var child = below.Length - 1; child >= 0; child--)
                pending.Push((below[child], IsEntering: true));
        }
    }
}
