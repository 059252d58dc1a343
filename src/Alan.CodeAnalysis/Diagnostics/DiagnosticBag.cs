using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>Collects the diagnostics of one stage for one text.</summary>
internal sealed class DiagnosticBag(SourceText text) : List<Diagnostic>
{
    public bool HasErrors => Exists(diagnostic => diagnostic.IsError);

    public void Report(TextSpan span, Message message, SuggestedFix? fix = null, (TextSpan Span, string Message)? related = null) =>
        Add(new(message, new(text, span))
        {
            Fix = fix,
            Related = related is { } other ? [new(new(text, other.Span), other.Message)] : [],
        });

    /// <summary>Reports a mistake that a reader going from the top notices at another place than the one shown.</summary>
    public void ReportNoticedAt(int position, TextSpan span, Message message, SuggestedFix? fix = null, (TextSpan, string)? related = null)
    {
        Report(span, message, fix, related);
        this[^1] = this[^1] with { NoticedAt = position };
    }
}
