using System.Collections.Immutable;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>What an edit did to the errors of a text. An error is the same one if it keeps its code and moves with its text.</summary>
/// <param name="Gone">Errors of the old text that the new one lacks.</param>
/// <param name="New">Errors of the new text that the old one lacked.</param>
internal sealed record ErrorShift(ImmutableArray<Diagnostic> Gone, ImmutableArray<Diagnostic> New)
{
    /// <summary>The position of what the edit has replaced.</summary>
    private const int Nowhere = -1;

    public static ErrorShift Of(TextChange change, IEnumerable<Diagnostic> before, IEnumerable<Diagnostic> after)
    {
        var old = before.Where(diagnostic => diagnostic.IsError).ToLookup(error => (error.Code, Start: Moved(error, change)));
        var now = after.Where(diagnostic => diagnostic.IsError).ToLookup(error => (error.Code, error.Location.Span.Start));
        var gone = old.Where(errors => !now.Contains(errors.Key)).SelectMany(errors => errors);
        var made = now.Where(errors => !old.Contains(errors.Key)).SelectMany(errors => errors);
        return new([.. gone], [.. made]);
    }

    public bool Removes(Diagnostic error) => Gone.Any(gone => gone.Code == error.Code && gone.Location == error.Location);

    private static int Moved(Diagnostic error, TextChange change)
    {
        var start = error.Location.Span.Start;
        if (start >= change.Span.End)
            return start + change.NewText.Length - change.Span.Length;
        return start < change.Span.Start ? start : Nowhere;
    }
}
