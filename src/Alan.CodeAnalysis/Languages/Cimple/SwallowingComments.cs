using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Cimple;

/// <summary>Warns of two comments in the style of a shell, which are one comment with the code between them.</summary>
/// <remarks><code>
/// # k := 1;
/// k := 2;          in the comment
/// # k := 3;        not in it
/// </code></remarks>
internal static partial class SwallowingComments
{
    private const string Assignment = @"\w+\s*:=";
    private const string KeywordStatement = @"(print|input|return|if|while|call\s+\w+)\s*\(.*\)\s*([;{}]|$)";
    private const string Declaration = @"declare\s[\w\s,]+;";

    public static void Report(SourceText text, DiagnosticBag diagnostics)
    {
        // Cimple has no strings, so each `#` opens or closes a comment.
        foreach (var comment in Comment().EnumerateMatches(text.ToString()))
        {
            var opener = new TextSpan(comment.Index, 1);
            var closer = new TextSpan(comment.Index + comment.Length - 1, 1);
            if (!text.HasLineBreak(opener.End, closer.Start) || !Swallows(text, opener, closer))
                continue;

            var message = BindingMessages.CodeInComment("this comment is not closed on its line, so the code after it is ignored; "
                + "a comment needs a `#` at each end");
            diagnostics.Report(opener, message, related: (closer, "the comment ends here"));
        }
    }

    [GeneratedRegex("#[^#]*#")]
    private static partial Regex Comment();

    [GeneratedRegex($@"^\s*({Assignment}|{KeywordStatement}|{Declaration})", RegexOptions.Multiline)]
    private static partial Regex Code();

    private static bool Swallows(SourceText text, TextSpan opener, TextSpan closer)
    {
        var endOfFirstLine = text.EndOfLineAt(opener.Start);
        var firstLine = text.ToString(TextSpan.FromBounds(opener.End, endOfFirstLine));
        var otherLines = text.ToString(TextSpan.FromBounds(endOfFirstLine, closer.Start)).ReplaceLineEndings("\n");
        var afterCloser = text.ToString(TextSpan.FromBounds(closer.End, text.EndOfLineAt(closer.Start)));

        // Code that is put out of use on purpose has at most a heading in its comment, and nothing after it.
        var isAllCode = firstLine.TrimEnd() is [] or [.., ':'] || Code().IsMatch(firstLine);
        var isDeliberate = isAllCode && string.IsNullOrWhiteSpace(afterCloser);
        return !isDeliberate && Code().IsMatch(otherLines);
    }
}
