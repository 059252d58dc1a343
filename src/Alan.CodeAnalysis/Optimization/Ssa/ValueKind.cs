namespace Alan.CodeAnalysis.Optimization;

/// <summary>How an SSA value comes about.</summary>
internal enum ValueKind
{
    /// <summary>It is what the variable holds when the routine starts.</summary>
    Entry,

    /// <summary>Paths with different values meet.</summary>
    Phi,

    /// <summary>A quad names the variable as its result.</summary>
    Result,

    /// <summary>A quad may have changed the variable through a call, a store or another name, or may have left it.</summary>
    Clobber,
}
