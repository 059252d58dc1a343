using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>What the author may have meant where the compiler found an error.</summary>
/// <param name="Span">Where the mistake then is.</param>
/// <param name="Message">What to say of it.</param>
/// <param name="Rewrites">The edits that would bear the guess out, the likeliest first. They are made only when needed.</param>
internal sealed record Guess(TextSpan Span, string Message, IEnumerable<Rewrite> Rewrites)
{
    /// <summary>All the text that the mistake takes up.</summary>
    public TextSpan Extent { get; init; } = Span;

    /// <summary>Whether it holds even if no rewrite bears it out, as for a word that only other languages have.</summary>
    public bool IsSure { get; init; }

    /// <summary>Whether it blames a word or symbol that the language lacks.</summary>
    public bool IsForeign { get; init; }

    /// <summary>Whether it is so cheap to make that only <see cref="Verdict.Mends"/> counts for it, and any sure guess is better.</summary>
    public bool IsWild { get; init; }

    /// <summary>Whether the mistake makes all other errors of the file beside the point.</summary>
    public bool StandsAlone { get; init; }

    /// <summary>What the message gains if a rewrite works but cannot be offered.</summary>
    public string InPlaceOfFix { get; init; } = "";
}
