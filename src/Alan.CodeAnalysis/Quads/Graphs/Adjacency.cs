namespace Alan.CodeAnalysis.Quads;

/// <summary>The edges of a graph on the numbers from 0, in two flat arrays. Its searches use no recursion.</summary>
internal readonly struct Adjacency
{
    private readonly int[] _starts, _targets;

    public Adjacency(int count, List<(int From, int To)> edges, bool reversed = false)
    {
        (_starts, _targets) = (new int[count + 2], new int[edges.Count]);
        foreach (var (from, to) in edges)
            _starts[(reversed ? to : from) + 2]++;
        for (var i = 2; i < _starts.Length; i++)
            _starts[i] += _starts[i - 1];
        foreach (var (from, to) in edges)
            _targets[_starts[(reversed ? to : from) + 1]++] = reversed ? from : to;
    }

    public int Count => _starts.Length - 2;

    public ReadOnlySpan<int> this[int node] => _targets.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);

    /// <summary>
    /// The nodes that can be reached from some roots and are not yet marked, each after those first reached through it.
    /// </summary>
    public List<int> Postorder(IEnumerable<int> roots, bool[]? marked = null)
    {
        marked ??= new bool[Count];
        var (order, path) = (new List<int>(), new Stack<(int Node, int Edge)>());
        foreach (var root in roots.Where(root => !marked[root]))
        {
            marked[root] = true;
            path.Push((root, _starts[root]));
            while (path.TryPop(out var top))
            {
                if (top.Edge == _starts[top.Node + 1])
                {
                    order.Add(top.Node);
                    continue;
                }

                path.Push((top.Node, top.Edge + 1));
                if (_targets[top.Edge] is var next && !marked[next])
                {
                    marked[next] = true;
                    path.Push((next, _starts[next]));
                }
            }
        }

        return order;
    }
}
