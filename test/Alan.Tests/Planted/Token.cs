namespace Alan.Tests.Planted;

internal enum TokenKind { End, Fixed, Name, Number, Character, Text }

/// <summary>Keywords, operators and separators are all <see cref="TokenKind.Fixed"/>. Literals are decoded.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, long Value = 0)
{
    public string Spelling => Kind == TokenKind.Fixed ? Text : "";
}
