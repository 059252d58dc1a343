using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>How a language's tokens differ from those of the others. Keywords and symbols come from its grammar file.</summary>
internal sealed record LexicalRules
{
    public string? LineComment { get; init; }

    public (string Open, string Close)? BlockComment { get; init; }

    /// <summary>What opens a comment of either kind, that of a line comment first.</summary>
    public IEnumerable<string> CommentOpeners => new[] { LineComment, BlockComment?.Open }.OfType<string>();

    /// <summary>The opener that messages recommend.</summary>
    public string CommentOpener => CommentOpeners.First();

    public bool NamesHaveUnderscores { get; init; }

    public int MaxNameLength { get; init; } = int.MaxValue;

    /// <summary>The characters that may follow a backslash; null if there are no character and string literals.</summary>
    public string? Escapes { get; init; }

    public bool LiteralsHoldControlCharacters { get; init; }

    /// <summary>Whether a byte above 127 may stand only in a string, and not in a character literal.</summary>
    public bool CharactersAreAscii { get; init; }

    public bool HasReals { get; init; }

    /// <summary>Whether each foreign character is an error of its own, even within one word.</summary>
    public bool ReportsEveryCharacter { get; init; }

    public bool LetterMayFollowNumber { get; init; } = true;

    /// <summary>Symbols of other languages, each with what is written here instead.</summary>
    public ImmutableArray<(string Written, string Meant)> Slips { get; init; } = [];
}
