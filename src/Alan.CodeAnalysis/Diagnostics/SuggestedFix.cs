using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>An edit that probably mends what a diagnostic reports.</summary>
/// <param name="Title">The advice, in words.</param>
/// <param name="Change">The edit.</param>
public sealed record SuggestedFix(string Title, TextChange Change)
{
    internal CommentEdit Comment { get; init; }

    internal static SuggestedFix Replace(TextSpan span, string text) => new($"write {Printable.Quote(text)}", new(span, text));

    internal static SuggestedFix Insert(int position, string text) =>
        new($"insert {Printable.Quote(text.Trim())}", new(new(position, 0), text));

    internal static SuggestedFix Remove(TextSpan span, string what) => new($"remove {what}", new(span, ""));
}
