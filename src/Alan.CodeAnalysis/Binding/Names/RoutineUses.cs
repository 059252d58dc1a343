using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Which routines are named in the text of each routine, that of its inner ones included.</summary>
internal sealed class RoutineUses(NameTable names)
{
    /// <summary>Each routine that is searched costs a pass over all references, so the search is bounded.</summary>
    private const int MaxSearched = 200;

    private readonly Dictionary<RoutineSymbol, RoutineSymbol[]> _used = [];

    /// <summary>Whether one routine names another, directly or through its siblings.</summary>
    public bool Reaches(RoutineSymbol from, RoutineSymbol to)
    {
        IEnumerable<RoutineSymbol> SiblingsUsedBy(RoutineSymbol routine) => UsedBy(routine).Where(used => used.Scope == from.Scope);
        var reached = Reachability.Reach([from], SiblingsUsedBy).ToHashSet();
        return reached.Contains(to);
    }

    private RoutineSymbol[] UsedBy(RoutineSymbol routine)
    {
        if (_used.TryGetValue(routine, out var known))
            return known;
        if (_used.Count == MaxSearched || names.Scopes.Find(scope => scope.Routine == routine) is not { } body)
            return [];

        var inside = names.References.Where(reference => !reference.IsDeclaration && body.Span.Contains(reference.Span));
        _used[routine] = [.. inside.Select(reference => reference.Symbol).OfType<RoutineSymbol>()];
        return _used[routine];
    }
}
