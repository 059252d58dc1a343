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

        var content = new FormatWriter(tree.GetRoot(), LineStyle.Of(tree.Text.ToString())).Write(cancellationToken);
        var formatted = tree.Text.WithContent(content);
        if (formatted.IsTooLarge || tree.Goal is not { } goal)
            return formatted;
        if (!HaveSameShape(tree, tree.Grammar.Parse(formatted, goal, reusable: null, cancellationToken)))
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
}
