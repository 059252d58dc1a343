using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Finds keywords and symbols by their text.</summary>
internal sealed class TokenTable
{
    private readonly Dictionary<string, int> _kinds = [];
    private readonly (string Text, int Kind)[][] _symbolsByFirstCharacter = new (string, int)[128][];

    public TokenTable(ImmutableArray<string?> spellings, LexicalRules rules)
    {
        for (var kind = 0; kind < spellings.Length; kind++)
        {
            if (spellings[kind] is { } text)
                _kinds.Add(text, kind);
        }

        Array.Fill(_symbolsByFirstCharacter, []);
        var symbols = _kinds.Where(pair => !char.IsAsciiLetter(pair.Key[0])).Select(pair => (Text: pair.Key, Kind: pair.Value))
            .Concat(rules.Slips.Select(slip => (Text: slip.Written, Kind: _kinds[slip.Meant])));
        foreach (var group in symbols.GroupBy(symbol => symbol.Text[0]))
            _symbolsByFirstCharacter[group.Key] = [.. group.OrderByDescending(symbol => symbol.Text.Length)];
    }

    public IEnumerable<string> Keywords => _kinds.Keys.Where(text => char.IsAsciiLetter(text[0]));

    /// <summary>The kind of a keyword or symbol; <see cref="CommonKind.None"/> for any other text.</summary>
    public int KindOf(ReadOnlySpan<char> text) =>
        _kinds.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var kind) ? kind : CommonKind.None;

    /// <summary>The longest symbol, or slip for one, with which a text starts; of length 0 if there is none.</summary>
    public (int Length, int Kind) MatchSymbol(ReadOnlySpan<char> text)
    {
        foreach (var (symbol, kind) in text[0] < 128 ? _symbolsByFirstCharacter[text[0]] : [])
        {
            if (text.StartsWith(symbol))
                return (symbol.Length, kind);
        }

        return default;
    }
}
