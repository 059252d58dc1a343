using System.Globalization;
using System.Text;

namespace Alan.CodeAnalysis.Text;

/// <summary>Makes users' text safe to show on a terminal.</summary>
internal static class Printable
{
    private const int MaxQuoted = 60;
    private const string Ellipsis = "...";

    /// <summary>The text, with each control or invisible formatting character spelled as an escape.</summary>
    public static string Escape(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? string.Concat(text.EnumerateRunes().Select(Escape)) : text;

    public static string Escape(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.Control => $"\\x{rune.Value:X2}",
        UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator => $"\\u{rune.Value:X4}",
        _ => rune.ToString(),
    };

    /// <summary>The text in backquotes, cut short if it would swamp a message.</summary>
    public static string Quote(string text) => $"`{Escape(Shorten(text))}`";

    public static string Shorten(string text) => text.Length > MaxQuoted ? text[..(MaxQuoted - Ellipsis.Length)] + Ellipsis : text;

    /// <summary>Bytes as a literal of the teaching languages.</summary>
    public static string Literal(ReadOnlySpan<byte> bytes, char quote)
    {
        var text = new StringBuilder().Append(quote);
        foreach (var value in bytes)
            text.Append(EscapeInLiteral((char)value, quote));
        return text.Append(quote).ToString();
    }

    private static string EscapeInLiteral(char character, char quote) => character switch
    {
        '\n' => "\\n",
        '\t' => "\\t",
        '\r' => "\\r",
        '\0' => "\\0",
        _ when character == quote || character == '\\' => $"\\{character}",
        >= ' ' and <= '~' => character.ToString(),
        _ => $"\\x{(int)character:x2}",
    };
}
