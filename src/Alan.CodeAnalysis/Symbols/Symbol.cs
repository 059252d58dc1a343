using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Symbols;

/// <summary>Something that a program can name.</summary>
public abstract class Symbol
{
    private protected Symbol(string name, Location? location, RoutineSymbol? containingRoutine)
    {
        Name = name;
        Location = location;
        ContainingRoutine = containingRoutine;
    }

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>What it is.</summary>
    public abstract SymbolKind Kind { get; }

    /// <summary>
    /// The node that declares it: all of a routine's definition, or the node that holds another symbol's name. There is none where
    /// <see cref="Location"/> is null.
    /// </summary>
    public ImmutableArray<SyntaxReference> DeclaringSyntaxReferences => Declaration is null ? [] : [new(Declaration)];

    /// <summary>The name in the declaration; null for a library routine, and for what the compiler itself declares.</summary>
    public Location? Location { get; internal set; }

    /// <summary>The routine in which it is declared; null for the main routine and the library.</summary>
    public RoutineSymbol? ContainingRoutine { get; internal set; }

    internal SyntaxNode? Declaration { get; set; }

    /// <summary>The scope in which it is declared; null for the library, and for what the compiler itself declares.</summary>
    internal Scope? Scope { get; set; }

    /// <summary>Whether it is declared directly in an outermost routine, and not in a block of that.</summary>
    internal bool IsTopLevel => ContainingRoutine is { IsOutermost: true } && Scope is { } scope && scope.Parent?.Routine != scope.Routine;

    /// <summary>The span of <see cref="Location"/>, for a symbol that the text declares.</summary>
    internal TextSpan NameSpan => Location!.Value.Span;

    /// <summary>What a message calls it.</summary>
    internal abstract string Noun { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
