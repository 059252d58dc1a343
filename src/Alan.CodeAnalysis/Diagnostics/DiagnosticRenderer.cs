using System.Text;
using Alan.CodeAnalysis.Text;
using Wcwidth;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>
/// Shows diagnostics as <c>alanc</c> does: with the source line, the span underlined, related places and the fix.
/// </summary>
public static class DiagnosticRenderer
{
    private const int TabWidth = 8;

    /// <summary>How many characters of a long line are shown on each side of a span's start.</summary>
    private const int Reach = 100;

    /// <summary>The diagnostic as lines of text, each ending in a line feed.</summary>
    /// <param name="diagnostic">What to show.</param>
    /// <param name="color">Whether to use ANSI colours.</param>
    public static string Render(Diagnostic diagnostic, bool color = false)
    {
        ArgumentNullException.ThrowIfNull(diagnostic);
        string Paint(string style, string text) => color ? $"\e[{style}m{text}\e[0m" : text;

        var (tint, label) = diagnostic.IsError ? ("1;31", "error") : ("1;33", "warning");
        var output = new StringBuilder();
        void Show(Location location, string heading, string style)
        {
            var (line, indent, width) = Excerpt(location);
            var number = $"{location.Start.Line + 1,5}";
            output.Append(Paint("1", $"{location}:")).Append(' ').Append(heading).Append('\n');
            output.Append(Paint("34", $"{number} | ")).Append(line).Append('\n');
            output.Append(Paint("34", $"{new string(' ', number.Length)} | ")).Append(' ', indent)
                .Append(Paint(style, new('^', width))).Append('\n');
        }

        Show(diagnostic.Location, $"{Paint(tint, $"{label} {diagnostic.Code}:")} {diagnostic.Message}", tint);
        foreach (var related in diagnostic.Related)
            Show(related.Location, $"{Paint("1;36", "note:")} {related.Message}", "1;36");
        if (diagnostic.Fix is { } fix)
            output.Append("      = ").Append(Paint("1;32", "help:")).Append(' ').Append(fix.Title).Append('\n');
        return output.ToString();
    }

    // The first line of a span as a terminal will show it, and the cells before and under the span.
    private static (string Line, int Indent, int Width) Excerpt(Location location)
    {
        var (text, span) = location;
        var whole = text.GetLineSpan(location.Start.Line);
        var (start, end) = (Math.Max(whole.Start, span.Start - Reach), Math.Min(whole.End, span.Start + Reach));
        var line = new StringBuilder(start > whole.Start ? "..." : "");
        var (position, cells, indent, width) = (start, line.Length, line.Length, 0);
        foreach (var rune in text.ToString(TextSpan.FromBounds(start, end)).EnumerateRunes())
        {
            var shown = rune.Value == '\t' ? new string(' ', TabWidth - cells % TabWidth) : Printable.Escape(rune);
            var size = Ascii.IsValid(shown) ? shown.Length : Math.Max(UnicodeCalculator.GetWidth(rune), 0);
            line.Append(shown);
            cells += size;
            indent += position < span.Start ? size : 0;
            width += span.Contains(position) ? size : 0;
            position += rune.Utf16SequenceLength;
        }

        return (line.Append(end < whole.End ? "..." : "").ToString(), indent, Math.Max(width, 1));
    }
}
