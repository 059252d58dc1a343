namespace Alan.SyntaxGenerator;

/// <summary>A kind of token that every language has, under the number that the library's <c>CommonKind</c> gives it.</summary>
/// <param name="Number">The value of the kind.</param>
/// <param name="Word">How a grammar file writes it.</param>
/// <param name="Kind">The name of the kind.</param>
/// <param name="Summary">Its documentation.</param>
/// <param name="IsEmpty">Whether it never has text.</param>
internal sealed record CommonToken(int Number, string Word, string Kind, string Summary, bool IsEmpty = false)
{
    public static IReadOnlyList<CommonToken> All { get; } =
    [
        new(2, "EOF", "EndOfFileToken", "The end of the file.", IsEmpty: true),
        new(3, "NAME", "NameToken", "A name."),
        new(4, "INTEGER", "IntegerToken", "An integer."),
        new(5, "REAL", "RealToken", "A real number."),
        new(6, "CHARACTER", "CharacterToken", "A character literal."),
        new(7, "STRING", "StringToken", "A string literal."),
        new(8, "AUTOEND", "AutoEndToken", "The end of a block by layout, which has no width.", IsEmpty: true),
    ];
}
