namespace Alan.CodeAnalysis.Quads;

/// <summary>The edges of a graph on the numbers from 0, in two flat arrays. Its searches use no recursion.</summary>
internal readonly struct Adjacency
{
    /// <summary>The edges of node <c>n</c> are those from <c>_starts[n]</c> up to <c>_starts[n + 1]</c>.</summary>
    private readonly int[] _starts;
    private readonly int[] _targets;

    /// <summary>Sorts the edges by counting. Those of one node keep their order.</summary>
    public Adjacency(int count, List<(int From, int To)> edges, bool reversed = false)
    {
        _starts = new int[count + 1];
        _targets = new int[edges.Count];
        foreach (var (from, to) in edges)
            _starts[reversed ? to : from]++;
        for (var node = 1; node <= count; node++)
            _starts[node] += _starts[node - 1];

        // Each entry is now the end of its node's edges. Filling from the back leaves it at their start.
        for (var edge = edges.Count - 1; edge >= 0; edge--)
        {
            var (from, to) = edges[edge];
            var place = --_starts[reversed ? to : from];
            _targets[place] = reversed ? from : to;
        }
    }

    public int Count => _starts.Length - 1;

    public ReadOnlySpan<int> this[int node] => _targets.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);

    /// <summary>For each node, whether it can be reached from some roots.</summary>
    public bool[] ReachableFrom(IEnumerable<int> roots)
    {
        var marked = new bool[Count];
        Postorder(roots, marked);
        return marked;
    }

    /// <summary>Marks the unmarked nodes that some roots reach, and lists each after those first reached through it.</summary>
    public List<int> Postorder(IEnumerable<int> roots, bool[]? marked = null)
    {
        marked ??= new bool[Count];
        var order = new List<int>();
        var path = new Stack<(int Node, int NextEdge)>();
        foreach (var root in roots)
        {
            if (marked[root])
                continue;

            marked[root] = true;
            path.Push((root, _starts[root]));
            while (path.TryPop(out var top))
            {
                if (top.NextEdge == _starts[top.Node + 1])
                {
                    order.Add(top.Node);
                    continue;
                }

                path.Push((top.Node, top.NextEdge + 1));
                var next = _targets[top.NextEdge];
                if (!marked[next])
                {
                    marked[next] = true;
                    path.Push((next, _starts[next]));
                }
            }
        }

        return order;
    }
}
