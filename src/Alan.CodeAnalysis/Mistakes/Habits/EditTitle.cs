using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Text.Printable;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Describes an edit by the words that it changes.</summary>
internal static partial class EditTitle
{
    public static string Of(string before, string after)
    {
        var old = WordList.SpansIn(before);
        var now = WordList.SpansIn(after);
        var (head, tail) = CommonEnds.Of<string>(WordsOf(before, old), WordsOf(after, now));
        var removed = TextOf(before, old[head..^tail]);
        var written = TextOf(after, now[head..^tail]);
        return (removed, written) switch
        {
            (_, "") when after is ['\r' or '\n', ..] => "start a new line",
            (_, "") => $"remove {Quote(removed)}",
            ("", _) => $"insert {Quote(written)}",
            _ when now.Count - head - tail == 1 => $"write {Quote(written)}",
            _ => $"write {Quote(TextOf(after, now))}",
        };
    }

    private static string[] WordsOf(string text, List<Range> words) => [.. words.Select(word => text[word])];

    private static string TextOf(string text, List<Range> words) =>
        words.Count == 0 ? "" : Blanks().Replace(text[words[0].Start..words[^1].End], " ");

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
