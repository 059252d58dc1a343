namespace Alan.CodeAnalysis.Syntax;

/// <summary>How tightly operators bind: a greater number binds tighter. Each parser puts its own operators on this scale.</summary>
internal static class Precedence
{
    /// <summary>That of a token that is no infix operator.</summary>
    public const int None = 0;

    public const int Lowest = 1;
    public const int Or = Lowest;
    public const int And = 2;
    public const int Comparison = 3;
    public const int Sum = 4;
    public const int Product = 5;

    /// <summary>Above every infix operator.</summary>
    public const int Prefix = 6;
}
