using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Binding;

/// <summary>One language, as far as the bound tree. Everything after that is shared.</summary>
internal abstract class FrontEnd
{
    public abstract string Name { get; }

    public abstract ImmutableArray<string> Extensions { get; }

    public abstract Grammar Grammar { get; }

    /// <summary>The routines that are visible around the program.</summary>
    public abstract ImmutableArray<RoutineSymbol> Library { get; }

    /// <summary>
    /// Whether all lexical errors come first, then those of syntax, and so on, and not all in the order of the text.
    /// </summary>
    public virtual bool OrdersErrorsByPhase => false;

    /// <summary>The types that a variable can have, other than arrays and pointers.</summary>
    public abstract ImmutableArray<TypeSymbol> Scalars { get; }

    /// <summary>The index of an array's first element; null if the language has no arrays.</summary>
    public abstract int? FirstIndex { get; }

    /// <summary>How two routines can call each other.</summary>
    public virtual string AdviceOnMutualRecursion => "such mutual recursion needs one of them to be declared inside the other";

    /// <summary>Whether a program can start with two tokens, as this language reads them.</summary>
    public abstract bool CanStartWith(GreenToken first, GreenToken second);

    public abstract Binder CreateBinder(SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken);

    /// <summary>A type as the language writes it.</summary>
    public abstract string Display(TypeSymbol type);

    /// <summary>A variable or routine as the language declares it.</summary>
    public abstract string Display(Symbol symbol);

    /// <summary>Diagnostics in the order in which the language reports them.</summary>
    public IEnumerable<Diagnostic> InReportingOrder(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.OrderBy(diagnostic => OrdersErrorsByPhase ? diagnostic.Phase.Rank() : 0).ThenBy(diagnostic => diagnostic.NoticedAt);

    /// <summary>The listing that <c>emit symbols</c> prints, unless that needs the quads.</summary>
    public virtual IEnumerable<ListingLine> ListSymbols(BoundProgram program)
    {
        foreach (var scope in program.Names.Scopes.Where(IsListed))
        {
            var line = program.Text.GetLinePosition(scope.Span.Start).Line + 1;
            var owner = scope.Routine is null ? "of the file" : $"in {scope.Routine}";
            yield return new($"scope {owner}: level {scope.Depth - Scope.FileDepth}, line {line}", line);
            foreach (var (symbol, _) in scope.Entries)
                yield return new($"  {symbol.Noun} {Display(symbol)}", (symbol.Location?.Start.Line + 1) ?? 0);
        }
    }

    protected string DisplayParameters(RoutineSymbol routine) => string.Join(", ", routine.Parameters.Select(Display));

    private static bool IsListed(Scope scope) => scope.Depth == Scope.FileDepth || (scope.Routine is not null && scope.Entries.Count > 0);
}
