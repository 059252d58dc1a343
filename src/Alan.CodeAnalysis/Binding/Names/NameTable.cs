using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Binding;

/// <summary>The scopes of a program and every use of a name. While binding, it also knows what is visible.</summary>
internal sealed class NameTable
{
    /// <summary>Each suggestion is a search of all visible names, so only the first errors get one.</summary>
    private const int MaxSuggestions = 100;

    private const int CharactersPerName = 8;

    /// <summary>For each name, its innermost visible declaration, which links to the one that it hides.</summary>
    private readonly Dictionary<string, Visible> _visible = [];
    private readonly List<(SyntaxToken Name, Scope Scope, SuggestedFix? Suggestion)> _undeclared = [];
    private readonly HashSet<(string, RoutineSymbol?)> _reported = [];
    private readonly DiagnosticBag _diagnostics;
    private readonly FrontEnd _frontEnd;
    private HashSet<string>? _allNames;

    public NameTable(FrontEnd frontEnd, IEnumerable<RoutineSymbol> library, TextSpan whole, DiagnosticBag diagnostics)
    {
        _diagnostics = diagnostics;
        _frontEnd = frontEnd;
        Current = new(parent: null, whole, routine: null);
        Scopes = [Current];
        References = new(capacity: whole.Length / CharactersPerName);
        foreach (var routine in library)
            Declare(routine, 0);
    }

    public Scope Current { get; private set; }

    /// <summary>All scopes, in the order in which they opened.</summary>
    public List<Scope> Scopes { get; }

    public List<NameReference> References { get; }

    public void Open(TextSpan span, RoutineSymbol? routine, bool isOpenEnded = false)
    {
        Current = new(Current, span, routine, isOpenEnded);
        Scopes.Add(Current);
    }

    public void Close()
    {
        foreach (var (symbol, _) in Current.Entries)
        {
            if (_visible[symbol.Name].Hidden is { } hidden)
                _visible[symbol.Name] = hidden;
            else
                _visible.Remove(symbol.Name);
        }

        Current = Current.Parent!;
    }

    public void Declare(Symbol symbol, int visibleFrom)
    {
        if (symbol.Name.Length == 0)
            return;
        if (symbol.Location is { } location)
        {
            symbol.Scope = Current;
            References.Add(new(location.Span, symbol, IsDeclaration: true));
        }

        var hidden = _visible.GetValueOrDefault(symbol.Name);
        if (hidden?.Scope == Current)
        {
            ReportRedeclaration(hidden.Symbol, symbol);
            _visible[symbol.Name] = hidden with { IsAmbiguous = true };
            return;
        }

        _visible[symbol.Name] = new(symbol, Current, hidden);
        Current.Entries.Add((symbol, visibleFrom));
    }

    public Symbol? Find(string name) => _visible.GetValueOrDefault(name)?.Symbol;

    /// <summary>Whether any scope has a name. It is for use once the program is bound.</summary>
    public bool IsDeclaredAnywhere(string name)
    {
        _allNames ??= [.. Scopes.SelectMany(scope => scope.Entries, (_, entry) => entry.Symbol.Name)];
        return _allNames.Contains(name);
    }

    /// <summary>The symbol that a name in the text means. If there is none, the error is reported, or already was.</summary>
    public T? Resolve<T>(SyntaxToken name, string expected) where T : Symbol
    {
        if (name.IsMissing)
            return null;
        if (!_visible.TryGetValue(name.Name, out var found))
        {
            NoteUndeclared<T>(name);
            return null;
        }

        References.Add(new(name.Span, found.Symbol, IsDeclaration: false));
        if (found.IsAmbiguous)
            return null;
        if (found.Symbol is not T)
            _diagnostics.Report(name.Span, BindingMessages.WrongKind(found.Symbol, expected), related: DeclarationOf(found.Symbol));
        return found.Symbol as T;
    }

    public static (TextSpan, string)? DeclarationOf(Symbol symbol) =>
        symbol.Location is { } location ? (location.Span, $"`{symbol}` is declared here") : null;

    /// <summary>
    /// Reports the names that meant nothing. Only at the end is it known which of them are declared further down.
    /// </summary>
    public void ReportUndeclared()
    {
        if (_undeclared.Count == 0)
            return;

        var declarations = new Dictionary<(string Name, Scope Scope), Symbol>();
        foreach (var scope in Scopes)
        {
            foreach (var (symbol, _) in scope.Entries)
                declarations.Add((symbol.Name, scope), symbol);
        }

        var uses = new RoutineUses(this);
        foreach (var (name, innermost, suggestion) in _undeclared)
        {
            Symbol? later = null;
            for (var scope = innermost; scope is not null && later is null; scope = scope.Parent)
                later = declarations.GetValueOrDefault((name.Name, scope));

            if (later is not null)
                _diagnostics.Report(name.Span, DeclaredLater(later, innermost, uses), related: DeclarationOf(later));
            else
                _diagnostics.Report(name.Span, BindingMessages.Undeclared(name.Name), suggestion);
        }
    }

    // To move a routine up is of no use if it needs the one that calls it.
    private Message DeclaredLater(Symbol later, Scope use, RoutineUses uses)
    {
        var inner = use;
        while (inner != later.Scope && inner.Parent != later.Scope)
            inner = inner.Parent!;

        var caller = inner == later.Scope ? null : inner.Routine;
        if (caller is null || later is not RoutineSymbol callee || !uses.Reaches(callee, caller))
            return BindingMessages.DeclaredLater(later.Name);

        var advice = $"it and {Printable.Quote(caller.Name)} call each other, and {_frontEnd.AdviceOnMutualRecursion}";
        return BindingMessages.DeclaredLater(later.Name, advice);
    }

    // Hoisting declares out of order, but it is always the later one in the text that is at fault.
    private void ReportRedeclaration(Symbol one, Symbol other)
    {
        var isInOrder = one.NameSpan.Start < other.NameSpan.Start;
        var first = isInOrder ? one : other;
        var second = isInOrder ? other : one;
        var message = BindingMessages.Redeclared(second.Name);
        _diagnostics.Report(second.NameSpan, message, related: (first.NameSpan, "it is first declared here"));
    }

    // A name is reported once in each routine.
    private void NoteUndeclared<T>(SyntaxToken name)
    {
        var isNew = _reported.Add((name.Name, Current.Routine));
        if (isNew)
            _undeclared.Add((name, Current, _undeclared.Count < MaxSuggestions ? Suggest<T>(name) : null));
    }

    private SuggestedFix? Suggest<T>(SyntaxToken name)
    {
        var nearestFirst = _visible.Values.Where(visible => visible.Symbol is T).OrderByDescending(visible => visible.Scope.Depth);
        var meant = Spelling.Nearest(name.Name, nearestFirst.Select(visible => visible.Symbol.Name));
        return meant is null ? null : new($"did you mean `{meant}`?", new(name.Span, meant));
    }

    private sealed record Visible(Symbol Symbol, Scope Scope, Visible? Hidden, bool IsAmbiguous = false);
}
