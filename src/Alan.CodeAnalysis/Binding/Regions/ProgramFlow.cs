using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>The graphs of all routines, and what calls and pointers may do to variables that they do not name.</summary>
internal sealed class ProgramFlow
{
    private readonly Dictionary<RoutineSymbol, FlowGraph> _bySymbol = [];
    private readonly Dictionary<SyntaxNode, FlowGraph> _bySyntax = [];
    private readonly ILookup<TypeSymbol, VariableSymbol> _exposed;

    public ProgramFlow(BoundProgram program)
    {
        foreach (var graph in program.Routines.Select(routine => new FlowGraph(routine)))
        {
            _bySymbol[graph.Routine.Symbol] = graph;
            _bySyntax[graph.Routine.Syntax] = graph;
        }

        var exposures = Graphs.SelectMany(graph => graph.Points).Where(point => point.Access.HasFlag(AccessKind.Expose));
        _exposed = exposures.Select(point => point.Variable).OfType<VariableSymbol>().Distinct().ToLookup(variable => variable.Type.Cell);
    }

    public IEnumerable<FlowGraph> Graphs => _bySyntax.Values;

    /// <summary>The graph of the innermost routine around a node; null for the root.</summary>
    public FlowGraph? GraphAround(SyntaxNode node) =>
        node.Ancestors().Select(_bySyntax.GetValueOrDefault).OfType<FlowGraph>().FirstOrDefault();

    /// <summary>What a point does by itself, to the variable that it names or to those that its pointer may lead to.</summary>
    public IEnumerable<(VariableSymbol Variable, AccessKind Access)> OwnEffectsOf(FlowPoint point)
    {
        if (point.Variable is { } variable)
            return [(variable, point.Access)];
        return point.Pointee is { } type ? _exposed[type.Cell].Select(exposed => (exposed, point.Access)) : [];
    }

    /// <summary>What a call may do to the variables that exist before it, in the routine or in any that it leads to.</summary>
    public Dictionary<VariableSymbol, AccessKind> EffectsOfCalling(RoutineSymbol callee)
    {
        var outerRoutines = new HashSet<RoutineSymbol?>();
        for (var outer = callee.ContainingRoutine; outer is not null; outer = outer.ContainingRoutine)
            outerRoutines.Add(outer);

        var effects = new Dictionary<VariableSymbol, AccessKind>();
        foreach (var graph in GraphsReachedFrom(callee))
        {
            foreach (var point in graph.Points)
            {
                // A routine's own variables are new in each call, but a pointer may lead to those of any call.
                var owner = point.Variable?.ContainingRoutine;
                if (owner is not null && (owner == graph.Routine.Symbol || !outerRoutines.Contains(owner)))
                    continue;
                foreach (var (variable, access) in OwnEffectsOf(point))
                    effects[variable] = effects.GetValueOrDefault(variable) | (access & AccessKind.Update);
            }
        }

        return effects;
    }

    private IEnumerable<FlowGraph> GraphsReachedFrom(RoutineSymbol start) =>
        Reachability.Reach(GraphsOf([start]), graph => GraphsOf(graph.Points.Select(point => point.Callee)));

    // A library routine has none.
    private IEnumerable<FlowGraph> GraphsOf(IEnumerable<RoutineSymbol?> routines) =>
        routines.OfType<RoutineSymbol>().Select(_bySymbol.GetValueOrDefault).OfType<FlowGraph>();
}
