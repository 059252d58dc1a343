namespace Alan.CodeAnalysis.Syntax;

/// <summary>What a piece of trivia is.</summary>
public enum TriviaKind
{
    /// <summary>Spaces and tabs.</summary>
    Whitespace,

    /// <summary>One line end: LF, CRLF or CR.</summary>
    EndOfLine,

    /// <summary>A comment that ends with its line.</summary>
    LineComment,

    /// <summary>A comment between delimiters.</summary>
    BlockComment,

    /// <summary>Text that has no place in the grammar.</summary>
    SkippedText,
}
