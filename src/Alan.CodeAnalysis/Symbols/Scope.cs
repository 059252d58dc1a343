using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Symbols;

/// <summary>A region of text with the names declared in it, each with the position from which it is visible.</summary>
internal sealed class Scope(Scope? parent, TextSpan span, RoutineSymbol? routine, bool isOpenEnded = false)
{
    /// <summary>The depth of the scope that holds the main routine. Only the library's is around it.</summary>
    public const int FileDepth = 1;

    /// <summary>The depth of the main routine's own scope.</summary>
    public const int MainDepth = 2;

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
