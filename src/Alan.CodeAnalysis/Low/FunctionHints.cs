namespace Alan.CodeAnalysis.Low;

[Flags]
internal enum FunctionHints
{
    None = 0,

    /// <summary>A call in tail position must take stack all the same, so that endless recursion ends.</summary>
    Recursive = 1 << 0,
    Inline = 1 << 1,
    NoInline = 1 << 2,

    /// <summary>It is too long for an optimiser that takes more than linear time.</summary>
    Huge = 1 << 3,
}
