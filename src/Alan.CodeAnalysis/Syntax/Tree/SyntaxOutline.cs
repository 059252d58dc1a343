using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Prints trees and tokens for people.</summary>
internal static class SyntaxOutline
{
    // Past this depth lines give their depth as a number, or a long chain would print in quadratic space.
    private const int MaxIndent = 100;

    public static string OfTokens(SyntaxTree tree) => string.Concat(TokenLines(tree).Select(line => line.Text + "\n"));

    public static IEnumerable<ListingLine> TokenLines(SyntaxTree tree)
    {
        foreach (var token in tree.GetRoot().DescendantTokens().Where(token => !token.IsMissing))
        {
            var sourceLine = tree.Text.GetLinePosition(token.Span.Start).Line + 1;
            yield return new($"{Position(tree, token.Span)}\t{Describe(tree, token, '\t')}", sourceLine);
        }
    }

    public static string OfTree(SyntaxTree tree) => string.Concat(Lines(tree).Select(line => line.Text + "\n"));

    public static IEnumerable<ListingLine> Lines(SyntaxTree tree)
    {
        var pending = new Stack<(SyntaxElement Element, int Depth)>();
        pending.Push((SyntaxElement.Of(tree.GetRoot()), 0));
        while (pending.TryPop(out var next))
        {
            var (element, depth) = next;
            var label = element.Node?.KindName ?? Describe(tree, element.Token, ' ');
            var sourceLine = tree.Text.GetLinePosition(element.Span.Start).Line + 1;
            yield return new($"{Indent(depth)}{label} @{Position(tree, element.Span)}", sourceLine);
            foreach (var child in element.Node?.ChildNodesAndTokens().Reverse() ?? [])
                pending.Push((child, depth + 1));
        }
    }

    public static string Indent(int depth) => depth <= MaxIndent ? new(' ', 2 * depth) : $"{new string(' ', 2 * MaxIndent)}[{depth}] ";

    private static string Describe(SyntaxTree tree, SyntaxToken token, char gap)
    {
        var kind = tree.Grammar.NameOf(token.RawKind);
        if (token.IsMissing)
            return $"{kind} (missing)";
        return token.Text.Length == 0 ? kind : $"{kind}{gap}{Printable.Escape(token.Text)}";
    }

    private static string Position(SyntaxTree tree, TextSpan span)
    {
        var (line, column) = tree.Text.GetLinePosition(span.Start);
        return $"{line + 1}:{column + 1}";
    }
}
