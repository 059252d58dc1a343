using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>How far a tree with syntax errors can be trusted, so that later stages do not report a mistake again.</summary>
/// <param name="Lines">The lines on which something was mended, in order.</param>
/// <param name="DerailedAt">Where the parser first had to guess at the structure; null if it never did.</param>
/// <param name="GaveUp">Whether the text was past a limit, or no program at all.</param>
internal sealed record SyntaxDamage(ImmutableArray<int> Lines, int? DerailedAt, bool GaveUp)
{
    /// <summary>Whether the parser was guessing when it came to a position.</summary>
    public bool IsDerailedBy(int position) => DerailedAt is { } start && start <= position;

    /// <summary>Whether something was mended on any line of a location.</summary>
    public bool Touches(Location location)
    {
        if (Lines.IsEmpty)
            return false;

        var found = Lines.BinarySearch(location.Start.Line);
        var next = found >= 0 ? found : ~found;
        return next < Lines.Length && Lines[next] <= location.End.Line;
    }
}
