using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Fills the holes of a habit's advice and remedies with the text of an instance.</summary>
internal static partial class Template
{
    /// <summary>What a template calls the text that the error points at.</summary>
    public const string FocusName = "word";

    private const string NewLine = "newline";
    private const string InnerLine = "inner";
    private const int MaxQuoted = 40;

    public static string Say(string advice, Match match, SourceText text) =>
        Fill(advice, match, text, written => written.Length > MaxQuoted ? "..." : Printable.Escape(written));

    public static TextChange Apply(Remedy remedy, Match match, SourceText text)
    {
        var after = Fill(remedy.Template, match, text, written => written);
        return remedy.IsSwap ? Swap(match.FocusSpan, after, text) : Replace(match, after, text);
    }

    /// <summary>What to call a remedy: all that it writes if the advice shows that, and else just the words that it changes.</summary>
    public static string TitleOf(Remedy remedy, Match match, SourceText text)
    {
        var before = text.ToString(remedy.IsSwap ? match.FocusSpan : match.Span);
        var after = Fill(remedy.Template, match, text, written => written);
        var isShown = after.Length > 0 && Say(match.Habit.Advice, match, text).Contains($"`{after}`", StringComparison.Ordinal);
        return isShown ? $"write {Printable.Quote(after)}" : EditTitle.Of(before, after);
    }

    /// <summary>The names of a template's holes, other than those that every pattern can fill.</summary>
    public static IEnumerable<string> NamesIn(string template) =>
        Holes().Matches(template).Select(hole => hole.Groups["name"].Value).Except([FocusName, NewLine, InnerLine]);

    // <value>, <(value)>, <"char"> and <'string'>.
    [GeneratedRegex("""<(?<wrapper>[("']?)(?<name>[a-z][a-z0-9-]*)[)"']?>""")]
    private static partial Regex Holes();

    // Two words must not become one, and what is removed takes the blank before it along.
    private static TextChange Swap(TextSpan focus, string after, SourceText text)
    {
        bool IsWordAt(int position) => position >= 0 && position < text.Length && char.IsLetterOrDigit(text[position]);
        var followsBlank = focus.Start > 1 && text[focus.Start - 1] == ' ' && !char.IsWhiteSpace(text[focus.Start - 2]);
        if (after is [] or [',', ..] && followsBlank && !IsWordAt(focus.End))
            return new(TextSpan.FromBounds(focus.Start - 1, focus.End), after);
        if (after.Length == 0)
            return new(focus, IsWordAt(focus.Start - 1) && IsWordAt(focus.End) ? " " : "");

        var lead = char.IsLetter(after[0]) && IsWordAt(focus.Start - 1) ? " " : "";
        var trail = char.IsLetter(after[^1]) && IsWordAt(focus.End) ? " " : "";
        return new(focus, lead + after + trail);
    }

    // What the old and the new text share at their ends is left as it is.
    private static TextChange Replace(Match match, string after, SourceText text)
    {
        var before = text.ToString(match.Span);
        var (head, tail) = CommonEnds.Of<char>(before, after);

        // The focus is always a part of the edit, so that an error there is not taken to have stayed.
        var focus = match.FocusSpan;
        head = Math.Min(head, focus.Start - match.Span.Start);
        tail = Math.Min(tail, match.Span.End - focus.End);
        return new(TextSpan.FromBounds(match.Span.Start + head, match.Span.End - tail), after[head..^tail]);
    }

    private static string Fill(string template, Match match, SourceText text, Func<string, string> show) =>
        Holes().Replace(template, hole => hole.Groups["name"].Value switch
        {
            NewLine => LineBreak(text, match.Words[match.Start]),
            InnerLine => LineBreak(text, match.Words[match.End]),
            var name => show(Written(name, hole.Groups["wrapper"].Value, match, text)),
        });

    private static string Written(string name, string wrapper, Match match, SourceText text)
    {
        var (start, end) = match.BoundsOf(name)!.Value;
        var written = text.ToString(match.Words.SpanOf(start, end));
        var isOneOperand = end - start == 1 || match.Words.AfterGroup(start) == end;
        return wrapper switch
        {
            "" => written,
            "(" => isOneOperand ? written : $"({written})",
            _ => wrapper + written[1..^1] + wrapper,
        };
    }

    // The file's own line ending, and the indentation of a word's line.
    private static string LineBreak(SourceText text, Word word)
    {
        var lineStart = text.StartOfLineAt(word.Span.Start);
        var line = text.ToString(TextSpan.FromBounds(lineStart, word.Span.Start));
        var indentation = line[..^line.TrimStart(' ', '\t').Length];
        var ending = text.ToString().Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        return ending + indentation;
    }
}
