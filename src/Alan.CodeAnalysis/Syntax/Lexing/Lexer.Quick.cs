namespace Alan.CodeAnalysis.Syntax;

// Most tokens are a word or a symbol between plain blanks, and were seen before. Finding the ends of such a one is enough.
internal sealed partial class Lexer
{
    /// <summary>The next token, if it is plain and known; else null, with nothing consumed.</summary>
    private GreenToken? TakeKnownToken()
    {
        var text = Rest;
        var length = 0;
        while (length < text.Length && text[length] is ' ' or '\t' or '\n' or '\r')
            length++;
        if (!_table.SurelyStartsToken(text[length..]))
            return null;

        length += char.IsAsciiLetterOrDigit(text[length]) ? LengthOfWord(text[length..]) : _table.MatchSymbol(text[length..]).Length;
        while (length < text.Length && text[length] is ' ' or '\t')
            length++;

        var lineEnd = LengthOfLineEnd(text[length..]);
        if (lineEnd == 0 && !_table.SurelyStartsToken(text[length..]))
            return null;

        var fullText = text[..(length + lineEnd)];
        var token = _seen.Find(fullText, GreenHash.Of(fullText));
        Position += token?.FullWidth ?? 0;
        return token;
    }

    private static int LengthOfWord(ReadOnlySpan<char> text)
    {
        var length = 1;
        while (length < text.Length && (char.IsAsciiLetterOrDigit(text[length]) || text[length] == '_'))
            length++;
        return length;
    }

    private static int LengthOfLineEnd(ReadOnlySpan<char> text) => text switch
    {
        ['\r', '\n', ..] => 2,
        ['\n' or '\r', ..] => 1,
        _ => 0,
    };
}
