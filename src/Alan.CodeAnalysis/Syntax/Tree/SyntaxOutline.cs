using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Prints trees and tokens for people.</summary>
internal static class SyntaxOutline
{
    // Past this depth lines give their depth as a number, or a long chain would print in quadratic space.
    private const int DeepestIndent = 100;

    public static string OfTokens(SyntaxTree tree)
    {
        var text = new StringBuilder();
        foreach (var token in tree.GetRoot().DescendantTokens().Where(token => !token.IsMissing))
            text.Append(Position(tree, token.Span)).Append('\t').Append(Describe(tree, token, '\t')).Append('\n');
        return text.ToString();
    }

    public static string OfTree(SyntaxTree tree) => string.Concat(Lines(tree).Select(line => line.Text + "\n"));

    public static IEnumerable<ListingLine> Lines(SyntaxTree tree)
    {
        var pending = new Stack<(SyntaxElement Element, int Depth)>([(new(tree.GetRoot(), default), 0)]);
        while (pending.TryPop(out var next))
        {
            var (node, token) = (next.Element.Node, next.Element.Token);
            var span = node?.Span ?? token.Span;
            yield return new(
                $"{Indent(next.Depth)}{node?.KindName ?? Describe(tree, token, ' ')} @{Position(tree, span)}",
                tree.Text.GetLinePosition(span.Start).Line + 1);
            foreach (var child in node?.ChildNodesAndTokens().Reverse() ?? [])
                pending.Push((child, next.Depth + 1));
        }
    }

    public static string Indent(int depth) =>
        depth <= DeepestIndent ? new(' ', 2 * depth) : $"{new string(' ', 2 * DeepestIndent)}[{depth}] ";

    private static string Describe(SyntaxTree tree, SyntaxToken token, char gap) =>
        tree.Grammar.NameOf(token.RawKind)
            + (token.IsMissing ? " (missing)" : token.Text.Length > 0 ? gap + Printable.Escape(token.Text) : "");

    private static string Position(SyntaxTree tree, TextSpan span)
    {
        var (line, column) = tree.Text.GetLinePosition(span.Start);
        return $"{line + 1}:{column + 1}";
    }
}
