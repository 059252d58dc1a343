using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using static Alan.CodeAnalysis.Binding.Reachability;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Follows the value of a variable along the paths into, through and out of a region of a routine.</summary>
internal sealed class RegionPaths
{
    private readonly FlowGraph _graph;
    private readonly HashSet<FlowPoint> _inside;
    private readonly List<FlowPoint> _entries;
    private readonly Dictionary<FlowPoint, Dictionary<VariableSymbol, AccessKind>> _effects = [];

    public RegionPaths(ProgramFlow program, FlowGraph graph, HashSet<SyntaxNode> region)
    {
        _graph = graph;
        _inside = [.. graph.Points.Where(point => region.Contains(point.Syntax))];

        // No way leads into code that is never reached, so its first point stands in.
        var entered = graph.Points.Where(IsOutside).SelectMany(point => point.Successors);
        _entries = [.. entered.Where(IsInside).Concat(graph.Points.Where(IsInside).Take(1))];

        var calls = graph.Points.Select(point => point.Callee).OfType<RoutineSymbol>().Distinct();
        var effectsOfCalls = calls.ToDictionary(callee => callee, program.EffectsOfCalling);
        foreach (var point in graph.Points.Where(point => point.Callee is not null || point.Access != AccessKind.None))
            _effects[point] = point.Callee is { } callee ? effectsOfCalls[callee] : program.OwnEffectsOf(point).ToDictionary();
    }

    public bool IsEmpty => _inside.Count == 0;

    /// <summary>The variables that the routine may use, by name or otherwise.</summary>
    public IEnumerable<VariableSymbol> UsedByRoutine => UsedAt(_graph.Points);

    public IEnumerable<VariableSymbol> UsedInside => UsedAt(_inside);

    /// <summary>Whether the region may read the value that a variable has on entry.</summary>
    public bool FlowsIn(VariableSymbol variable) =>
        Reach(_entries, point => Onward(point, variable).Where(IsInside)).Any(point => Does(point, variable, AccessKind.Read));

    /// <summary>Whether a value that the region gives to a variable may be read after control has left it.</summary>
    public bool FlowsOut(VariableSymbol variable)
    {
        var written = _inside.Where(point => Does(point, variable, AccessKind.Write)).SelectMany(point => point.Successors);
        var left = Reach(written, point => IsInside(point) ? Onward(point, variable) : []).Where(IsOutside);
        return Reach(left, point => Onward(point, variable)).Any(point => Observes(point, variable));
    }

    /// <summary>Whether control can leave the region, and not without assigning a variable. Leaving by an error does not count.</summary>
    public bool AlwaysAssigns(VariableSymbol variable)
    {
        bool Leaves(Func<FlowPoint, bool> stops) => Reach(_entries, point => stops(point) ? [] : WaysOn(point)).Any(IsOutside);

        return Leaves(_ => false) && !Leaves(point => Does(point, variable, AccessKind.Assign));
    }

    private IEnumerable<VariableSymbol> UsedAt(IEnumerable<FlowPoint> points) =>
        points.Where(_effects.ContainsKey).Select(point => _effects[point]).Distinct().SelectMany(effects => effects.Keys).Distinct();

    private bool IsInside(FlowPoint point) => _inside.Contains(point);

    private bool IsOutside(FlowPoint point) => !_inside.Contains(point);

    private bool Does(FlowPoint point, VariableSymbol variable, AccessKind access) =>
        _effects.TryGetValue(point, out var effects) && effects.GetValueOrDefault(variable).HasFlag(access);

    // After the routine has ended, its caller may read whatever outlives the call.
    private bool Observes(FlowPoint point, VariableSymbol variable)
    {
        var isOuter = variable.ContainingRoutine != _graph.Routine.Symbol;
        var outlivesCall = isOuter || variable is ParameterSymbol { Mode: not PassingMode.Value };
        return point == _graph.Exit ? outlivesCall : Does(point, variable, AccessKind.Read);
    }

    // Where the value that a variable has before a point goes on to.
    private IEnumerable<FlowPoint> Onward(FlowPoint point, VariableSymbol variable) =>
        Does(point, variable, AccessKind.Replace) ? [] : point.Successors;

    private IEnumerable<FlowPoint> WaysOn(FlowPoint point) =>
        point.Handler is { } handler && IsInside(handler) ? point.Successors : point.Next;
}
