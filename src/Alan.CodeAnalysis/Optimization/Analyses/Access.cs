namespace Alan.CodeAnalysis.Optimization;

/// <summary>What is done to a place in memory.</summary>
internal enum Access
{
    Read,
    Write,
}
