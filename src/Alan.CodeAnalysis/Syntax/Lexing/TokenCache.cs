namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// Recent tokens, by their text with its trivia. Most of a program repeats, so most tokens are never allocated. Each has one
/// place, from which a later one may push it.
/// </summary>
internal sealed class TokenCache(string text)
{
    /// <summary>Each token, with where in the text it was first seen.</summary>
    private readonly (GreenToken? Token, int Start)[] _entries = new (GreenToken?, int)[GreenHash.TableSizeFor(text.Length)];

    public GreenToken? Find(ReadOnlySpan<char> fullText, int hash)
    {
        var (token, start) = _entries[hash & (_entries.Length - 1)];
        return token is not null && token.Hash == hash && text.AsSpan(start, token.FullWidth).SequenceEqual(fullText) ? token : null;
    }

    public void Add(GreenToken token, int start) => _entries[token.Hash & (_entries.Length - 1)] = (token, start);
}
