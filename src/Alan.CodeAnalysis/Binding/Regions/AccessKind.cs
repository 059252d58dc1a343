namespace Alan.CodeAnalysis.Binding;

/// <summary>What a point of a routine does to a variable.</summary>
[Flags]
internal enum AccessKind
{
    None = 0,
    Read = 1,

    /// <summary>It may change some or all of it.</summary>
    Write = 2,

    /// <summary>It surely replaces all of it, so that no earlier value is left.</summary>
    Replace = 4,

    /// <summary>It takes its address, so that any pointer of the type may lead to it.</summary>
    Expose = 8,

    Assign = Write | Replace,
    Update = Read | Write,
}
