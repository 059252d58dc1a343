using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Which blocks of a routine lie on every path to which others. Only reachable blocks are in the tree.</summary>
public sealed class DominatorTree
{
    private readonly ControlFlowGraph _graph;
    private readonly int[] _parent, _entered, _left;
    private readonly List<(int Block, bool IsEntering)> _tour = [];

    internal DominatorTree(ControlFlowGraph graph)
    {
        _graph = graph;
        _parent = FindImmediateDominators(graph);
        var children = new Adjacency(graph.Count, [.. graph.ReversePostorder.Skip(1).Select(block => (_parent[block], block))]);
        (_entered, _left) = (new int[graph.Count], new int[graph.Count]);
        var pending = new Stack<(int Block, bool IsEntering)>([(0, true)]);
        while (pending.TryPop(out var step))
        {
            _tour.Add(step);
            (step.IsEntering ? _entered : _left)[step.Block] = _tour.Count;
            if (!step.IsEntering)
                continue;
            pending.Push((step.Block, false));
            for (var i = children[step.Block].Length; i-- > 0;)
                pending.Push((children[step.Block][i], true));
        }
    }

    /// <summary>
    /// Each block on the way down the tree and again on the way up. A block comes after all its predecessors, except around
    /// a loop.
    /// </summary>
    internal List<(int Block, bool IsEntering)> Tour => _tour;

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
        var (edges, lastJoin) = (new List<(int, int)>(), new int[_graph.Count]);
        foreach (var join in _graph.ReversePostorder)
        {
            foreach (var predecessor in _graph.Predecessors(join))
            {
                for (var block = predecessor; block != _parent[join] && lastJoin[block] != join; block = _parent[block])
                {
                    lastJoin[block] = join;
                    edges.Add((block, join));
                }
            }
        }

        return new(_graph.Count, edges);
    }

    // Semi-NCA, on depth-first numbers. The simpler iterative algorithm is quadratic on a long `else if` chain.
    private static int[] FindImmediateDominators(ControlFlowGraph graph)
    {
        var (number, blocks, parents) = (new int[graph.Count], new List<int>(), new List<int>());
        Array.Fill(number, -1);
        var pending = new Stack<(int Block, int Parent)>([(0, 0)]);
        while (pending.TryPop(out var next))
        {
            if (number[next.Block] >= 0)
                continue;
            number[next.Block] = blocks.Count;
            blocks.Add(next.Block);
            parents.Add(next.Parent);
            foreach (var successor in graph.Successors(next.Block))
                pending.Push((successor, number[next.Block]));
        }

        int[] semi = [.. Enumerable.Range(0, blocks.Count)], least = [.. semi], ancestor = [.. parents], dominator = [.. parents];
        var path = new Stack<int>();
        for (var w = blocks.Count - 1; w > 0; w--)
        {
            foreach (var predecessor in graph.Predecessors(blocks[w]))
            {
                var v = number[predecessor];
                for (var u = v; u > w && ancestor[u] > w; u = ancestor[u])
                    path.Push(u);
                while (path.TryPop(out var u))
                    (least[u], ancestor[u]) = (Math.Min(least[u], least[ancestor[u]]), ancestor[ancestor[u]]);
                semi[w] = Math.Min(semi[w], least[v]);
            }

            least[w] = semi[w];
        }

        var result = new int[graph.Count];
        Array.Fill(result, Quad.NoBlock);
        for (var w = 1; w < blocks.Count; w++)
        {
            while (dominator[w] > semi[w])
                dominator[w] = dominator[dominator[w]];
            result[blocks[w]] = blocks[dominator[w]];
        }

        return result;
    }
}
