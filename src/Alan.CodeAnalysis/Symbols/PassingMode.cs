namespace Alan.CodeAnalysis.Symbols;

/// <summary>How an argument reaches its parameter.</summary>
public enum PassingMode
{
    /// <summary>The parameter is a copy.</summary>
    Value,

    /// <summary>The parameter is another name for the argument.</summary>
    Reference,

    /// <summary>The parameter is a copy, which is copied back when the routine returns.</summary>
    ValueResult,
}
