namespace Alan.CodeAnalysis.Syntax;

/// <summary>Text between tokens.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Text">Its characters.</param>
public readonly record struct SyntaxTrivia(TriviaKind Kind, string Text)
{
    /// <summary>A single space.</summary>
    public static SyntaxTrivia Space => new(TriviaKind.Whitespace, " ");

    internal static SyntaxTrivia LineFeed => new(TriviaKind.EndOfLine, "\n");

    internal bool IsLineEnd => Kind == TriviaKind.EndOfLine;

    /// <summary>Whether it is a comment of either kind.</summary>
    public bool IsComment => Kind is TriviaKind.LineComment or TriviaKind.BlockComment;
}
