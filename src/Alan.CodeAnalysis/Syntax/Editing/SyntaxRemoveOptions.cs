namespace Alan.CodeAnalysis.Syntax;

/// <summary>What stays in the text when a node is removed.</summary>
[Flags]
public enum SyntaxRemoveOptions
{
    /// <summary>Nothing: its comments go with it.</summary>
    KeepNoTrivia = 0,

    /// <summary>The trivia before it.</summary>
    KeepLeadingTrivia = 1,

    /// <summary>The trivia after it, and the comments of a separator that goes with it.</summary>
    KeepTrailingTrivia = 2,

    /// <summary>The trivia on both sides.</summary>
    KeepExteriorTrivia = KeepLeadingTrivia | KeepTrailingTrivia,

    /// <summary>The line end after it, if it has one.</summary>
    KeepEndOfLine = 4,

    /// <summary>Every comment around it and within it, with only the white space that they need.</summary>
    KeepComments = 8,
}
