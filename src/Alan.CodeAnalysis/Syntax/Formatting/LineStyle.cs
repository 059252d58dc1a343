namespace Alan.CodeAnalysis.Syntax;

/// <summary>What lines start and end with.</summary>
/// <param name="Indentation">One level of indentation.</param>
/// <param name="LineEnd">The end of a line.</param>
internal readonly record struct LineStyle(string Indentation, string LineEnd)
{
    /// <summary>The usual indentation, with the first line end of a text.</summary>
    public static LineStyle Of(string text)
    {
        var first = text.AsSpan().IndexOfAny('\n', '\r');
        var rest = first < 0 ? "\n" : text.AsSpan(first);
        return new("    ", rest.StartsWith("\r\n") ? "\r\n" : rest[..1].ToString());
    }
}
