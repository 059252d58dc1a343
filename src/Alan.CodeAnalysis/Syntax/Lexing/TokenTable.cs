using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Finds keywords and symbols by their text.</summary>
internal sealed class TokenTable
{
    private const int AsciiCount = 128;

    private readonly Dictionary<string, int> _kinds = [];

    /// <summary>For each ASCII character, the symbols and slips that start with it, the longest first.</summary>
    private readonly (string Text, int Kind)[][] _symbolsByFirstCharacter = new (string, int)[AsciiCount][];

    public TokenTable(ImmutableArray<string?> spellings, LexicalRules rules)
    {
        for (var kind = 0; kind < spellings.Length; kind++)
        {
            if (spellings[kind] is { } text)
                _kinds.Add(text, kind);
        }

        var symbols = _kinds.Where(pair => !IsKeyword(pair.Key)).Select(pair => (Text: pair.Key, Kind: pair.Value));
        var slips = rules.Slips.Select(slip => (Text: slip.Written, Kind: _kinds[slip.Meant]));
        Array.Fill(_symbolsByFirstCharacter, []);
        foreach (var group in symbols.Concat(slips).GroupBy(symbol => symbol.Text[0]))
            _symbolsByFirstCharacter[group.Key] = [.. group.OrderByDescending(symbol => symbol.Text.Length)];
    }

    public IEnumerable<string> Keywords => _kinds.Keys.Where(IsKeyword);

    /// <summary>A spelling as a fix inserts it: a keyword gets spaces, so that it joins no neighbour.</summary>
    public static string SetApart(string spelling) => IsKeyword(spelling) ? $" {spelling} " : spelling;

    /// <summary>The kind of a keyword or symbol; <see cref="CommonKind.None"/> for any other text.</summary>
    public int KindOf(ReadOnlySpan<char> text) =>
        _kinds.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var kind) ? kind : CommonKind.None;

    /// <summary>The longest symbol, or slip for one, with which a text starts; of length 0 if there is none.</summary>
    public (int Length, int Kind) MatchSymbol(ReadOnlySpan<char> text)
    {
        if (!char.IsAscii(text[0]))
            return default;

        foreach (var (symbol, kind) in _symbolsByFirstCharacter[text[0]])
        {
            if (text.StartsWith(symbol))
                return (symbol.Length, kind);
        }

        return default;
    }

    private static bool IsKeyword(string spelling) => char.IsAsciiLetter(spelling[0]);
}
