using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Symbols;

/// <summary>A region of text with the names declared in it, each with the position from which it is visible.</summary>
internal sealed class Scope(Scope? parent, TextSpan span, RoutineSymbol? routine, bool isOpenEnded = false)
{
    public Scope? Parent => parent;

    public TextSpan Span => span;

    /// <summary>
    /// The routine whose text the scope is in; null for the library's scope and the one that holds the main routine.
    /// </summary>
    public RoutineSymbol? Routine => routine;

    /// <summary>Whether no token of its own closes it.</summary>
    public bool IsOpenEnded => isOpenEnded;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public List<(Symbol Symbol, int VisibleFrom)> Entries { get; } = [];
}
