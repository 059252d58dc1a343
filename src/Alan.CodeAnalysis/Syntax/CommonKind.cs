namespace Alan.CodeAnalysis.Syntax;

/// <summary>The kinds that every language numbers alike. Its <c>.kinds</c> file numbers the others.</summary>
internal static class CommonKind
{
    public const int None = 0;
    public const int List = 1;
    public const int EndOfFile = 2;
    public const int Name = 3;
    public const int Integer = 4;
    public const int Real = 5;
    public const int Character = 6;
    public const int String = 7;
    public const int AutoEnd = 8;
}
