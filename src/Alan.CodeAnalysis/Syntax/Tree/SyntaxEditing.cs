namespace Alan.CodeAnalysis.Syntax;

/// <summary>Edits that return a new tree and leave the old one as it was.</summary>
/// <remarks>
/// Each throws <see cref="ArgumentException"/> if what is to be replaced is not under the root, or if what it is given
/// is of another language.
/// </remarks>
public static class SyntaxEditing
{
    /// <summary>A copy of <paramref name="root"/> with one of its descendants replaced.</summary>
    public static TRoot ReplaceNode<TRoot>(this TRoot root, SyntaxNode oldNode, SyntaxNode newNode) where TRoot : SyntaxNode
    {
        root.Grammar.Own(newNode);
        return root.ReplaceNodes([oldNode], _ => newNode);
    }

    /// <summary>
    /// A copy of <paramref name="root"/> with descendants replaced. The callback gets each with its own descendants already
    /// replaced.
    /// </summary>
    public static TRoot ReplaceNodes<TRoot>(this TRoot root, IEnumerable<SyntaxNode> nodes, Func<SyntaxNode, SyntaxNode?> replace)
        where TRoot : SyntaxNode
    {
        var targets = nodes.ToHashSet();
        SyntaxNode? Replace(SyntaxNode old, SyntaxNode rewritten) =>
            targets.Contains(old) ? root.Grammar.Own(replace(rewritten), nameof(replace)) : rewritten;
        return new Replacer(targets, Replace, token => token).Apply(root);
    }

    /// <summary>A copy of <paramref name="root"/> without some list items or optional parts, and without their trivia.</summary>
    public static TRoot RemoveNodes<TRoot>(this TRoot root, params IEnumerable<SyntaxNode> nodes) where TRoot : SyntaxNode =>
        root.ReplaceNodes(nodes, _ => null);

    /// <summary>A copy of <paramref name="root"/> with one of its tokens replaced.</summary>
    public static TRoot ReplaceToken<TRoot>(this TRoot root, SyntaxToken oldToken, SyntaxToken newToken) where TRoot : SyntaxNode
    {
        root.Grammar.Own(newToken);
        if (!oldToken.IsPresent)
            return root;

        var holder = oldToken.Parent ?? throw new ArgumentException("The token is in no tree.", nameof(oldToken));
        return new Replacer([holder], (_, node) => node, token => token == oldToken ? newToken : token).Apply(root);
    }

    /// <summary>A copy of <paramref name="node"/> with the trivia that stands before and after <paramref name="other"/>.</summary>
    public static TNode WithTriviaFrom<TNode>(this TNode node, SyntaxNode other) where TNode : SyntaxNode
    {
        static IEnumerable<SyntaxToken> Written(SyntaxNode node) => node.DescendantTokens().Where(token => token.Text.Length > 0);

        node.Grammar.Own(other);
        var first = Written(node).FirstOrDefault();
        node = node.ReplaceToken(first, first.WithLeadingTrivia(Written(other).FirstOrDefault().LeadingTrivia));
        var last = Written(node).LastOrDefault();
        return node.ReplaceToken(last, last.WithTrailingTrivia(Written(other).LastOrDefault().TrailingTrivia));
    }

    // Descends only along the paths to its targets.
    private sealed class Replacer(
        HashSet<SyntaxNode> targets,
        Func<SyntaxNode, SyntaxNode, SyntaxNode?> replaceNode,
        Func<SyntaxToken, SyntaxToken> replaceToken)
        : SyntaxRewriter
    {
        private readonly HashSet<SyntaxNode> _paths = [];

        public TRoot Apply<TRoot>(TRoot root) where TRoot : SyntaxNode
        {
            if (targets.Count > 0)
                _paths.Add(root);
            foreach (var target in targets)
            {
                // Upwards as far as the root, or a path that is known to lead there.
                var node = target;
                for (; node is not null && !_paths.Contains(node); node = node.Parent)
                    _paths.Add(node);
                if (node is null)
                    throw new ArgumentException("What is to be replaced is not in this tree.", nameof(root));
            }

            return Visit(root) as TRoot ?? throw new InvalidOperationException($"The root must remain a {typeof(TRoot).Name}.");
        }

        public override SyntaxToken VisitToken(SyntaxToken token) => replaceToken(token);

        private protected override SyntaxNode? Dispatch(SyntaxNode node) =>
            _paths.Contains(node) ? replaceNode(node, VisitChildren(node)) : node;
    }
}
