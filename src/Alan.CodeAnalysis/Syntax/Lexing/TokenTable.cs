using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Finds keywords and symbols by their text.</summary>
internal sealed class TokenTable
{
    private const int AsciiCount = 128;
    private const char Any = char.MaxValue;

    /// <summary>For each ASCII character, the symbols and slips that start with it, the longest first.</summary>
    private readonly (string Text, int Kind)[][] _symbolsByFirstCharacter = new (string, int)[AsciiCount][];

    /// <summary>Likewise, the keywords and symbols themselves. Comparing those few is quicker than hashing a word.</summary>
    private readonly (string Text, int Kind)[][] _spellingsByFirstCharacter = new (string, int)[AsciiCount][];
    private readonly List<string> _keywords = [];

    /// <summary>The characters that start a word, or are a symbol by themselves. A point may go on a number.</summary>
    private readonly bool[] _startsToken = new bool[AsciiCount];

    /// <summary>For the first character of a comment's opener, the second; <see cref="Any"/> if any will do.</summary>
    private readonly char[] _secondOfOpener = new char[AsciiCount];

    public TokenTable(ImmutableArray<string?> spellings, LexicalRules rules)
    {
        Array.Fill(_spellingsByFirstCharacter, []);
        Array.Fill(_symbolsByFirstCharacter, []);
        for (var kind = 0; kind < spellings.Length; kind++)
        {
            if (spellings[kind] is not { } text)
                continue;
            Add(_spellingsByFirstCharacter, text, kind);
            if (IsKeyword(text))
                _keywords.Add(text);
            else
                Add(_symbolsByFirstCharacter, text, kind);
        }

        foreach (var (written, meant) in rules.Slips)
            Add(_symbolsByFirstCharacter, written, KindOf(meant));

        for (var first = '\0'; first < AsciiCount; first++)
            _startsToken[first] = char.IsAsciiLetterOrDigit(first) || (KindOf([first]) != CommonKind.None && first != '.');
        foreach (var opener in rules.CommentOpeners.Concat(["//", "/*", "#"]))
            _secondOfOpener[opener[0]] = opener.Length > 1 && _secondOfOpener[opener[0]] == 0 ? opener[1] : Any;
    }

    public IEnumerable<string> Keywords => _keywords;

    /// <summary>A spelling as a fix inserts it: a keyword gets spaces, so that it joins no neighbour.</summary>
    public static string SetApart(string spelling) => IsKeyword(spelling) ? $" {spelling} " : spelling;

    /// <summary>The kind of a keyword or symbol; <see cref="CommonKind.None"/> for any other text.</summary>
    public int KindOf(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || !char.IsAscii(text[0]))
            return CommonKind.None;

        foreach (var (spelling, kind) in _spellingsByFirstCharacter[text[0]])
        {
            if (text.SequenceEqual(spelling))
                return kind;
        }

        return CommonKind.None;
    }

    /// <summary>Whether a text starts with a word or a symbol, and so with no comment, in any language's style or pasted.</summary>
    public bool SurelyStartsToken(ReadOnlySpan<char> text)
    {
        if (text is not [var first, var second, ..] || !char.IsAscii(first) || !char.IsAscii(second))
            return false;
        return _startsToken[first] && _secondOfOpener[first] != second && _secondOfOpener[first] != Any;
    }

    /// <summary>The longest symbol, or slip for one, with which a text starts; of length 0 if there is none.</summary>
    public (int Length, int Kind) MatchSymbol(ReadOnlySpan<char> text)
    {
        if (!char.IsAscii(text[0]))
            return default;

        foreach (var (symbol, kind) in _symbolsByFirstCharacter[text[0]])
        {
            if (symbol.Length == 1 || text.StartsWith(symbol))
                return (symbol.Length, kind);
        }

        return default;
    }

    private static void Add((string Text, int Kind)[][] table, string text, int kind)
    {
        var others = table[text[0]];
        var longer = Array.FindLastIndex(others, other => other.Text.Length >= text.Length) + 1;
        table[text[0]] = [.. others.AsSpan(0, longer), (text, kind), .. others.AsSpan(longer)];
    }

    private static bool IsKeyword(string spelling) => char.IsAsciiLetter(spelling[0]);
}
