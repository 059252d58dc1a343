namespace Alan.CodeAnalysis.Text;

/// <summary>The replacement of a span by new text.</summary>
/// <param name="Span">What is replaced; empty for an insertion.</param>
/// <param name="NewText">What takes its place; empty for a deletion.</param>
public readonly record struct TextChange(TextSpan Span, string NewText);
