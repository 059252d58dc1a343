using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Services;

/// <summary>
/// Lays a program out in its language's one canonical style. Only white space changes: the tokens, the comments, single
/// blank lines between items, the kind of line end and the encoding are kept. Formatting again changes nothing.
/// </summary>
public static class Formatter
{
    /// <summary>
    /// The formatted text; null if the tree has syntax errors, since its layout may then be all that shows what was meant.
    /// </summary>
    public static SourceText? Format(SyntaxTree tree, CancellationToken cancellationToken = default)
    {
        if (tree.GetDiagnostics().Any(diagnostic => diagnostic.IsError))
            return null;

        var content = new FormatWriter(tree, Arrange(tree)).Write(cancellationToken);
        var formatted = tree.Text.WithContent(content);
        if (!formatted.IsTooLarge && !HaveSameShape(tree, tree.Grammar.Parse(formatted, null, cancellationToken)))
            throw new InvalidOperationException("Formatting would have changed the program.");
        return formatted;
    }

    /// <summary>Whether two trees have the same nodes and kinds of token in the same places.</summary>
    internal static bool HaveSameShape(SyntaxTree first, SyntaxTree second) => ShapeOf(first).SequenceEqual(ShapeOf(second));

    // For each node, the kinds of its children and then a mark.
    private static IEnumerable<int> ShapeOf(SyntaxTree tree)
    {
        const int EndOfNode = -1;
        var root = tree.GetRoot();
        foreach (var node in root.DescendantNodes().Prepend(root))
        {
            foreach (var child in node.ChildNodesAndTokens())
                yield return child.RawKind;
            yield return EndOfNode;
        }
    }

    // Asks the style where each part of each node goes. The last token is the end of the file, on a line of its own.
    private static List<PlacedToken> Arrange(SyntaxTree tree)
    {
        var tokens = new List<PlacedToken>();
        var startsLine = true;
        var pending = new Stack<(SyntaxElement Element, int Level, Placement Placement)>();
        pending.Push((SyntaxElement.Of(tree.GetRoot()), 0, Placement.Inline));
        while (pending.TryPop(out var next))
        {
            var (element, level, placement) = next;
            if (IsInvisible(element))
                continue;

            startsLine |= placement != Placement.Inline;
            if (element.Node is not { } node)
            {
                tokens.Add(new(element.Token, level, startsLine || element.RawKind == CommonKind.EndOfFile));
                startsLine = false;
                continue;
            }

            foreach (var child in node.ChildNodesAndTokens().Reverse())
            {
                var place = tree.Grammar.Style.Place(node, child);
                pending.Push((child, place == Placement.Indented ? level + 1 : level, place));
            }
        }

        return tokens;
    }

    // Such a part must not start a line, whatever its placement.
    private static bool IsInvisible(SyntaxElement element) => element.Node is { } node
        ? node.FullSpan.Length == 0 && node.Parent is not null
        : element.RawKind == CommonKind.AutoEnd;
}
