using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Immediate dominators by Semi-NCA: find semidominators as Lengauer and Tarjan do, and then take a node's dominator to be
/// the nearest common ancestor of its parent and its semidominator. The simpler iterative algorithm is quadratic on a long
/// <c>else if</c> chain.
/// </summary>
/// <remarks>A <i>node</i> is a reachable block's number in a depth-first preorder, so an ancestor's is smaller.</remarks>
internal sealed class SemiNca
{
    private const int Unvisited = -1;

    private readonly ControlFlowGraph _graph;
    private readonly int[] _nodeOfBlock;
    private readonly List<int> _blockOfNode = [];

    /// <summary>Each node's parent in the depth-first tree.</summary>
    private readonly List<int> _parent = [];

    /// <summary>A shortcut from each node up that tree, and the least semidominator of the nodes that it skips.</summary>
    private readonly int[] _ancestor;
    private readonly int[] _leastOnPath;
    private readonly Stack<int> _path = [];

    private SemiNca(ControlFlowGraph graph)
    {
        _graph = graph;
        _nodeOfBlock = new int[graph.Count];
        NumberDepthFirst();
        _ancestor = [.. _parent];
        _leastOnPath = [.. Enumerable.Range(0, NodeCount)];
    }

    private int NodeCount => _blockOfNode.Count;

    /// <summary>For each block its immediate dominator; <see cref="Quad.NoBlock"/> for the entry and unreachable blocks.</summary>
    public static int[] FindImmediateDominators(ControlFlowGraph graph)
    {
        var search = new SemiNca(graph);
        return search.FindDominators(search.FindSemidominators());
    }

    private void NumberDepthFirst()
    {
        Array.Fill(_nodeOfBlock, Unvisited);
        var pending = new Stack<(int Block, int Parent)>();
        pending.Push((Routine.EntryBlock, Parent: 0));
        while (pending.TryPop(out var next))
        {
            if (_nodeOfBlock[next.Block] != Unvisited)
                continue;

            var node = NodeCount;
            _nodeOfBlock[next.Block] = node;
            _blockOfNode.Add(next.Block);
            _parent.Add(next.Parent);
            foreach (var successor in _graph.Successors(next.Block))
                pending.Push((successor, Parent: node));
        }
    }

    // A node's semidominator is the least node with a path to it that passes only through greater nodes.
    private int[] FindSemidominators()
    {
        var semidominators = new int[NodeCount];
        for (var node = NodeCount - 1; node > 0; node--)
        {
            var least = node;
            foreach (var predecessor in _graph.Predecessors(_blockOfNode[node]))
                least = Math.Min(least, Evaluate(_nodeOfBlock[predecessor], node));
            semidominators[node] = least;
            _leastOnPath[node] = least;
        }

        return semidominators;
    }

    // The least semidominator from `start` up through the nodes past `current`, which are done. It compresses that path.
    private int Evaluate(int start, int current)
    {
        for (var node = start; node > current && _ancestor[node] > current; node = _ancestor[node])
            _path.Push(node);
        while (_path.TryPop(out var node))
        {
            var above = _ancestor[node];
            _leastOnPath[node] = Math.Min(_leastOnPath[node], _leastOnPath[above]);
            _ancestor[node] = _ancestor[above];
        }

        return _leastOnPath[start];
    }

    private int[] FindDominators(int[] semidominators)
    {
        var dominatorOfNode = new int[NodeCount];
        var dominatorOfBlock = new int[_graph.Count];
        Array.Fill(dominatorOfBlock, Quad.NoBlock);
        for (var node = 1; node < NodeCount; node++)
        {
            var dominator = _parent[node];
            while (dominator > semidominators[node])
                dominator = dominatorOfNode[dominator];
            dominatorOfNode[node] = dominator;
            dominatorOfBlock[_blockOfNode[node]] = _blockOfNode[dominator];
        }

        return dominatorOfBlock;
    }
}
