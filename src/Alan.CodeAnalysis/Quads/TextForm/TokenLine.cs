using System.Globalization;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The tokens of one line of <see cref="QuadText"/>, with a cursor.</summary>
internal sealed class TokenLine
{
    private readonly List<string> _tokens = [];
    private int _position;

    public TokenLine(string text, int number)
    {
        Number = number;
        var rest = text.AsSpan().TrimStart();
        while (!rest.IsEmpty && !rest.StartsWith("//"))
        {
            var length = LengthOfToken(rest);
            _tokens.Add(rest[..length].ToString());
            rest = rest[length..].TrimStart();
        }
    }

    /// <summary>The line's place in the text, from 1.</summary>
    public int Number { get; }

    public bool IsAtEnd => _position == _tokens.Count;

    /// <summary>The token at the cursor; empty at the end.</summary>
    public string Current => Peek(0);

    public bool IsAtName => !IsAtEnd && IsNameStart(Current[0]);

    public bool IsAtNumber => StartsNumber(Current);

    public string Peek(int distance) => _position + distance < _tokens.Count ? _tokens[_position + distance] : "";

    public string Take() => _tokens[_position++];

    public bool TryTake(string token)
    {
        if (Current != token)
            return false;

        _position++;
        return true;
    }

    public void Expect(string token)
    {
        if (!TryTake(token))
            throw Expected($"`{token}`");
    }

    public void ExpectEnd()
    {
        if (!IsAtEnd)
            throw Expected("the end of the line");
    }

    public string TakeName(string what) => IsAtName ? Take() : throw Expected(what);

    public int TakeInteger()
    {
        if (!int.TryParse(Current, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value))
            throw Expected("a 32-bit integer");

        _position++;
        return value;
    }

    /// <summary>Takes the one of some choices that the printer would spell as the current token.</summary>
    public T TakeOneOf<T>(IEnumerable<T> choices, Func<T, string> spell, string what)
    {
        foreach (var choice in choices)
        {
            if (TryTake(spell(choice)))
                return choice;
        }

        throw Expected(what);
    }

    public FormatException Expected(string what) => Error($"expected {what}, found {(IsAtEnd ? "nothing" : Printable.Quote(Current))}");

    public FormatException Error(string message) => new($"line {Number}: {message}");

    private static bool IsNameStart(char c) => char.IsLetter(c) || c is '_' or QuadWords.TemporarySigil or QuadWords.LiteralSigil;

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c is '_' or QuadWords.Dot;

    private static bool StartsNumber(ReadOnlySpan<char> text) => text is [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..];

    private static int LengthOfWord(ReadOnlySpan<char> text)
    {
        var isNumber = StartsNumber(text);
        var length = 1;
        while (length < text.Length)
        {
            var isSignOfExponent = isNumber && text[length] is '+' or '-' && text[length - 1] is 'E' or 'e';
            if (!IsWordPart(text[length]) && !isSignOfExponent)
                break;
            length++;
        }

        return length;
    }

    private int LengthOfToken(ReadOnlySpan<char> text)
    {
        if (IsNameStart(text[0]) || StartsNumber(text))
            return LengthOfWord(text);
        if (text[0] is '"' or '\'')
            return LengthOfQuotation(text);
        return text is ['=' or '!' or '<' or '>', '=', ..] ? 2 : 1;
    }

    private int LengthOfQuotation(ReadOnlySpan<char> text)
    {
        var end = 1;
        while (end < text.Length && text[end] != text[0])
            end += text[end] == '\\' ? 2 : 1;
        return end < text.Length ? end + 1 : throw Error("a quotation is not closed");
    }
}
