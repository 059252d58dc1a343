using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Alan;

/// <summary>Warns of <c>--k;</c>, which is valid: it is a comment.</summary>
internal static partial class DecrementComments
{
    public static void Report(SyntaxTree tree, NameTable names, DiagnosticBag diagnostics)
    {
        foreach (Match match in Decrement().Matches(tree.Text.ToString()))
        {
            var name = match.Groups["name"].Value;
            var span = new TextSpan(match.Index, match.Length);
            if (!names.IsDeclaredAnywhere(name) || !FollowsCode(tree, span))
                continue;

            var assignment = $"{name} = {name} - 1;";
            var advice = $"`--` starts a comment, so this does nothing; to subtract one, write `{assignment}`";
            diagnostics.Report(span, BindingMessages.CodeInComment(advice), SuggestedFix.Replace(span, assignment));
        }
    }

    [GeneratedRegex(@"--(?<name>[A-Za-z][A-Za-z0-9_]*);")]
    private static partial Regex Decrement();

    // Else it is in a string, or in the middle of a comment.
    private static bool FollowsCode(SyntaxTree tree, TextSpan span)
    {
        var end = tree.GetRoot().FindTokenBefore(span.Start).Span.End;
        return end <= span.Start && tree.Text.ToString().AsSpan(end..span.Start).IsWhiteSpace();
    }
}
