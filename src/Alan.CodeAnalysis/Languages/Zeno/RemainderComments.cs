using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Zeno;

/// <summary>Warns of <c>i := i % 2</c>, which is valid: it assigns <c>i</c> to itself, and the rest is a comment.</summary>
internal static partial class RemainderComments
{
    public static void Report(SyntaxTree tree, NameTable names, DiagnosticBag diagnostics)
    {
        bool IsKnown(Capture word) => names.IsDeclaredAnywhere(word.Value) || word.Value is "and" or "or" or "div" or "mod";

        foreach (Match match in Arithmetic().Matches(tree.Text.ToString()))
        {
            var marker = new TextSpan(match.Groups["marker"].Index, 1);
            var isCode = match.Groups["word"].Captures.All(IsKnown) && !TwoOperands().IsMatch(match.Value);
            if (!isCode || !FollowsOperand(tree, marker))
                continue;

            var isTight = !char.IsWhiteSpace(tree.Text[marker.End]) || !char.IsWhiteSpace(tree.Text[marker.Start - 1]);
            var fix = new SuggestedFix("write `mod`", new(marker, isTight ? " mod " : "mod"));
            var advice = "`%` starts a comment, so the rest of this line is ignored; the remainder is `mod`";
            diagnostics.Report(marker, BindingMessages.CodeInComment(advice), fix);
        }
    }

    // A comment that is all operands and operators, up to the line's end or a real comment. An aligned one is no operator.
    [GeneratedRegex(@"(?<marker>%)(?<=\S ?%) ?(?=[-(\w])(?>(?<word>[A-Za-z]\w*)|[0-9.]+|[-+*/()\[\],=~<> \t])+(?=[%\r\n]|\z)")]
    private static partial Regex Arithmetic();

    [GeneratedRegex(@"\b(?!(and|or|div|mod)\b)\w+[ \t]+(?!(and|or|div|mod)\b)\w|[-+*/=,][ \t]*$")]
    private static partial Regex TwoOperands();

    // The `)` of a call statement ends no operand.
    private static bool FollowsOperand(SyntaxTree tree, TextSpan marker)
    {
        var token = tree.GetRoot().FindTokenBefore(marker.Start);
        var node = token.Parent is ArgumentListSyntax list ? list.Parent : token.Parent;
        var isAdjacent = token.Span.End <= marker.Start && marker.Start - token.Span.End <= 1;
        return isAdjacent && node is ExpressionSyntax && node.Span.End == token.Span.End && token.Value is not ImmutableArray<byte>;
    }
}
