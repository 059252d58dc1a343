namespace Alan.CodeAnalysis.Mistakes;

/// <summary>What a rewriting of the program does to one of its errors.</summary>
internal enum Verdict
{
    /// <summary>The error stays, or another takes its place.</summary>
    Fails,

    /// <summary>The error goes, but errors of names or types come to light on other lines.</summary>
    Uncovers,

    /// <summary>The error goes, and no new one comes.</summary>
    Mends,
}
