using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>A span in a source text.</summary>
/// <param name="Text">The text.</param>
/// <param name="Span">The span in it.</param>
public readonly record struct Location(SourceText Text, TextSpan Span)
{
    /// <summary>The line and column at which the span starts.</summary>
    public LinePosition Start => Text.GetLinePosition(Span.Start);

    /// <summary>The line and column at which the span ends.</summary>
    public LinePosition End => Text.GetLinePosition(Span.End);

    /// <summary>The start as <c>PATH:LINE:COLUMN</c>, counted from 1.</summary>
    public override string ToString() => $"{Printable.Escape(Text.Path)}:{Start.Line + 1}:{Start.Column + 1}";
}
