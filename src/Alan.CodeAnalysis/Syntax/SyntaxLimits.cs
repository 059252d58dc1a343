namespace Alan.CodeAnalysis.Syntax;

/// <summary>What keeps time and memory in proportion to the input, whatever it is.</summary>
internal static class SyntaxLimits
{
    /// <summary>The promised 1,000 levels, and a few for the routine and statement in which they stand.</summary>
    public const int Nesting = 1_000 + 10;

    /// <summary>The height of a tree. The promised chain of 10,000 <c>else if</c>s has two nodes a link.</summary>
    public const int Height = 60_000;

    /// <summary>After so many lexical or syntax errors, the rest of a file is not read.</summary>
    public const int Errors = 10_000;
}
