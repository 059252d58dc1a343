namespace Alan.CodeAnalysis.Quads;

/// <summary>Who calls whom. Routines go by their place in <see cref="QuadProgram.Routines"/>.</summary>
internal sealed class CallGraph
{
    private readonly bool[] _isRecursive, _isReachable, _isProtected, _runsOnce;
    private readonly int[] _components;

    public CallGraph(QuadProgram program)
    {
        var (count, main) = (program.Routines.Length, program.Routines.Length - 1);
        var (edges, protectedCallees, callSites) = (new HashSet<(int, int)>(), new List<int>(), new int[count]);
        for (var caller = 0; caller < count; caller++)
        {
            foreach (var call in program.Routines[caller].Quads.Where(quad =>
                quad is { Opcode: Opcode.Call, Callee.IsLibrary: false }))
            {
                var callee = program.IndexOf(call.Callee!);
                edges.Add((caller, callee));
                callSites[callee]++;
                if (call.Handler != Quad.NoBlock)
                    protectedCallees.Add(callee);
            }
        }

        Callees = new(count, [.. edges]);
        Callers = new(count, [.. edges], reversed: true);
        Callees.Postorder([main], _isReachable = new bool[count]);
        Callees.Postorder(protectedCallees, _isProtected = new bool[count]);
        BottomUp = Callees.Postorder(Enumerable.Range(0, count));

        // Kosaraju: against the edges and in reverse postorder, each search finds one strongly connected component.
        _isRecursive = new bool[count];
        _components = new int[count];
        var placed = new bool[count];
        foreach (var (order, root) in BottomUp.AsEnumerable().Reverse().Index())
        {
            var component = Callers.Postorder([root], placed);
            foreach (var routine in component)
            {
                _components[routine] = order;
                _isRecursive[routine] = component.Count > 1 || edges.Contains((routine, routine));
            }
        }

        _runsOnce = new bool[count];
        _runsOnce[main] = !_isRecursive[main];
        var graph = program.Main.Graph;
        var mainLoops =
            graph.ReversePostorder.Any(block =>
                graph.Successors(block).ToArray().Any(next => graph.OrderOf(next) <= graph.OrderOf(block)));
        foreach (var callee in Callees[main])
            _runsOnce[callee] = _runsOnce[main] && !mainLoops && callSites[callee] == 1;
    }

    public Adjacency Callees { get; }

    public Adjacency Callers { get; }

    /// <summary>All routines, each after those that it calls except around a recursion.</summary>
    public List<int> BottomUp { get; }

    /// <summary>Whether a routine can be called while a call of it is in progress.</summary>
    public bool IsRecursive(int routine) => _isRecursive[routine];

    /// <summary>A number that routines share if each can lead to the other. A caller's is never greater than its callee's.</summary>
    public int ComponentOf(int routine) => _components[routine];

    public bool IsReachable(int routine) => _isReachable[routine];

    /// <summary>Whether a routine can run inside a <c>try</c> of some caller, so that an error must unwind through it.</summary>
    public bool IsProtected(int routine) => _isProtected[routine];

    /// <summary>Whether a routine is surely called at most once, so that its variables can be static and need no zeroing.</summary>
    public bool RunsOnce(int routine) => _runsOnce[routine];
}
