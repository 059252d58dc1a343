namespace Alan.CodeAnalysis.Syntax;

/// <summary>The kinds that every language numbers alike. Its own kinds follow these.</summary>
internal static class CommonKind
{
    public const int None = 0, List = 1, EndOfFile = 2, Name = 3, Integer = 4, Real = 5, Character = 6, String = 7, AutoEnd = 8;
}
