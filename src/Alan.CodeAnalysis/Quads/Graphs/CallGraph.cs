namespace Alan.CodeAnalysis.Quads;

/// <summary>Who calls whom. Routines go by their place in <see cref="QuadProgram.Routines"/>.</summary>
internal sealed class CallGraph
{
    private readonly bool[] _isReachable;
    private readonly bool[] _isProtected;
    private readonly bool[] _isRecursive;
    private readonly bool[] _runsOnce;
    private readonly int[] _components;

    public CallGraph(QuadProgram program)
        : this(program.Routines.Length, program.Routines.Length - 1, FindCallSites(program), program.Main.Graph.HasCycle)
    {
    }

    /// <summary>The graph of any form of a program.</summary>
    public CallGraph(int count, int main, List<CallSite> sites, Func<bool> mainHasCycle)
    {
        List<(int From, int To)> edges = [.. sites.Select(site => (site.Caller, site.Callee)).Distinct()];
        Callees = new Adjacency(count, edges);
        Callers = new Adjacency(count, edges, reversed: true);
        BottomUp = Callees.Postorder(Enumerable.Range(0, count));

        _isReachable = Callees.ReachableFrom([main]);
        _isProtected = Callees.ReachableFrom(sites.Where(site => site.HasHandler).Select(site => site.Callee));
        _isRecursive = new bool[count];
        _components = new int[count];
        FindComponents();

        _runsOnce = new bool[count];
        _runsOnce[main] = !_isRecursive[main];
        if (_runsOnce[main] && !mainHasCycle())
            MarkThoseCalledOnce(main, sites);
    }

    public Adjacency Callees { get; }

    public Adjacency Callers { get; }

    /// <summary>All routines, each after those that it calls except around a recursion.</summary>
    public List<int> BottomUp { get; }

    /// <summary>All routines, each before those that it calls except around a recursion.</summary>
    public IEnumerable<int> TopDown => Enumerable.Reverse(BottomUp);

    /// <summary>Whether a routine can be called while a call of it is in progress.</summary>
    public bool IsRecursive(int routine) => _isRecursive[routine];

    /// <summary>A number that routines share if each can lead to the other. A caller's is never greater than its callee's.</summary>
    public int ComponentOf(int routine) => _components[routine];

    public bool IsReachable(int routine) => _isReachable[routine];

    /// <summary>Whether a routine can run inside a <c>try</c> of some caller, so that an error must unwind through it.</summary>
    public bool IsProtected(int routine) => _isProtected[routine];

    /// <summary>Whether a routine is surely called at most once, so that its variables can be static and need no zeroing.</summary>
    public bool RunsOnce(int routine) => _runsOnce[routine];

    private static List<CallSite> FindCallSites(QuadProgram program)
    {
        var sites = new List<CallSite>();
        foreach (var (caller, routine) in program.Routines.Index())
        {
            foreach (var quad in routine.Quads)
            {
                if (quad.CallsProgramRoutine)
                    sites.Add(new CallSite(caller, program.IndexOf(quad.Callee), quad.Handler != Quad.NoBlock));
            }
        }

        // A host's calls are as if the routine around made them: more than once, and going on after an error.
        foreach (var entry in program.Entries)
        {
            var site = new CallSite(program.IndexOf(entry.Symbol.ContainingRoutine!), program.IndexOf(entry.Symbol), HasHandler: true);
            sites.AddRange([site, site]);
        }

        return sites;
    }

    // Kosaraju: against the edges and in reverse postorder, each search finds one strongly connected component.
    private void FindComponents()
    {
        var isPlaced = new bool[Callers.Count];
        foreach (var (number, root) in TopDown.Index())
        {
            var component = Callers.Postorder([root], isPlaced);
            foreach (var routine in component)
            {
                _components[routine] = number;
                _isRecursive[routine] = component.Count > 1 || Callees[routine].Contains(routine);
            }
        }
    }

    private void MarkThoseCalledOnce(int main, List<CallSite> sites)
    {
        var siteCounts = new int[Callees.Count];
        foreach (var site in sites)
            siteCounts[site.Callee]++;
        foreach (var callee in Callees[main])
            _runsOnce[callee] = siteCounts[callee] == 1;
    }
}
