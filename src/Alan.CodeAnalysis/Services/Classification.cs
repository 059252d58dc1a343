namespace Alan.CodeAnalysis.Services;

/// <summary>What a piece of text is, for colouring.</summary>
public enum Classification
{
    /// <summary>A reserved word.</summary>
    Keyword,

    /// <summary>An operator or other punctuation.</summary>
    Operator,

    /// <summary>An integer or a real.</summary>
    Number,

    /// <summary>A string or character literal.</summary>
    String,

    /// <summary>A comment.</summary>
    Comment,

    /// <summary>A variable or constant, or a name that means nothing.</summary>
    Variable,

    /// <summary>A parameter.</summary>
    Parameter,

    /// <summary>A function or procedure.</summary>
    Routine,

    /// <summary>A label, or the name of a loop.</summary>
    Label,
}
