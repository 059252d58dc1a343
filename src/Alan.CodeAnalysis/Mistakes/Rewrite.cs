using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>An edit whose trial shows whether a guess is right.</summary>
/// <param name="Change">The edit.</param>
/// <param name="Title">What to call it as a fix; null if it only stands in for what was meant, and so is not offered.</param>
internal sealed record Rewrite(TextChange Change, string? Title)
{
    /// <summary>One edit that does all of several, which are in order. One that overlaps the one before is left out.</summary>
    public static TextChange Join(SourceText text, IReadOnlyList<TextChange> changes)
    {
        var start = changes[0].Span.Start;
        var end = start;
        var joined = new StringBuilder();
        foreach (var (span, newText) in changes)
        {
            if (span.Start < end)
                continue;
            joined.Append(text.ToString(TextSpan.FromBounds(end, span.Start))).Append(newText);
            end = span.End;
        }

        return new(TextSpan.FromBounds(start, end), joined.ToString());
    }
}
