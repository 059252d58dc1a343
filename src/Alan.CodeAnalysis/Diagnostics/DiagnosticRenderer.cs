using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>
/// Shows diagnostics as <c>alanc</c> does: with the source line, the span underlined, related places and the fix.
/// </summary>
public static class DiagnosticRenderer
{
    // ANSI's codes for styles.
    private const string Bold = "1";
    private const string Blue = "34";
    private const string BoldRed = "1;31";
    private const string BoldGreen = "1;32";
    private const string BoldYellow = "1;33";
    private const string BoldCyan = "1;36";

    /// <summary>The diagnostic as lines of text, each ending in a line feed.</summary>
    /// <param name="diagnostic">What to show.</param>
    /// <param name="color">Whether to use ANSI colours.</param>
    public static string Render(Diagnostic diagnostic, bool color = false)
    {
        ArgumentNullException.ThrowIfNull(diagnostic);
        var writer = new Writer(color);
        var style = diagnostic.IsError ? BoldRed : BoldYellow;
        writer.WritePlace(diagnostic.Location, $"{diagnostic.Level} {diagnostic.Code}:", diagnostic.Message, style);
        foreach (var related in diagnostic.Related)
            writer.WritePlace(related.Location, "note:", related.Message, BoldCyan);
        if (diagnostic.Fix is { } fix)
            writer.WriteHelp(fix.Title);
        return writer.ToString();
    }

    private sealed class Writer(bool color)
    {
        private readonly StringBuilder _output = new();

        // a.alan:3:5: error AL0301: `y` is not declared
        //     3 | x = y;
        //       |     ^
        public void WritePlace(Location location, string label, string message, string style)
        {
            var excerpt = Excerpt.Of(location);
            var number = $"{location.Start.Line + 1,5}";
            var noNumber = new string(' ', number.Length);
            WriteLine($"{Paint(Bold, $"{location}:")} {Paint(style, Printable.Escape(label))} {Printable.Escape(message)}");
            WriteLine(Paint(Blue, $"{number} | ") + excerpt.Line);
            WriteLine(Paint(Blue, $"{noNumber} | ") + new string(' ', excerpt.Indent) + Paint(style, new('^', excerpt.Width)));
        }

        public void WriteHelp(string advice) => WriteLine($"      = {Paint(BoldGreen, "help:")} {Printable.Escape(advice)}");

        public override string ToString() => _output.ToString();

        private void WriteLine(string line) => _output.Append(line).Append('\n');

        private string Paint(string style, string text) => color ? $"\e[{style}m{text}\e[0m" : text;
    }
}
