namespace Alan.CodeAnalysis.Low;

/// <summary>The memory that an import may touch.</summary>
internal enum Reach
{
    /// <summary>None, and it always returns.</summary>
    Pure,

    /// <summary>It only reads, and always returns.</summary>
    Reading,

    /// <summary>The runtime's own, and what its arguments point to.</summary>
    Private,
    Anything,
}
