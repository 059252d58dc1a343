using System.Text;
using Alan.CodeAnalysis.Text;
using Wcwidth;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>The first line of a span as a terminal will show it.</summary>
/// <param name="Line">The line, with tabs expanded, and cut short if it is long.</param>
/// <param name="Indent">The number of cells before the span.</param>
/// <param name="Width">The number of cells under the span, which is at least one.</param>
internal readonly record struct Excerpt(string Line, int Indent, int Width)
{
    private const int TabWidth = 8;

    /// <summary>How many characters of a long line are shown on each side of a span's start.</summary>
    private const int Reach = 100;

    public static Excerpt Of(Location location)
    {
        var (text, span) = location;
        var whole = text.GetLineSpan(location.Start.Line);
        var part = TextSpan.FromBounds(Math.Max(whole.Start, span.Start - Reach), Math.Min(whole.End, span.Start + Reach));

        var line = new StringBuilder(part.Start > whole.Start ? "..." : "");
        var position = part.Start;
        var column = line.Length;
        var indent = column;
        var width = 0;
        foreach (var rune in text.ToString(part).EnumerateRunes())
        {
            var shown = rune.Value == '\t' ? new string(' ', TabWidth - column % TabWidth) : Printable.Escape(rune);
            var cells = Ascii.IsValid(shown) ? shown.Length : Math.Max(UnicodeCalculator.GetWidth(rune), 0);
            line.Append(shown);
            column += cells;
            if (position < span.Start)
                indent += cells;
            else if (position < span.End)
                width += cells;
            position += rune.Utf16SequenceLength;
        }

        if (part.End < whole.End)
            line.Append("...");
        return new(line.ToString(), indent, Math.Max(width, 1));
    }
}
