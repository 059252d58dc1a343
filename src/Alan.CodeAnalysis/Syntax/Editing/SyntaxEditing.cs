namespace Alan.CodeAnalysis.Syntax;

/// <summary>Edits that return a new tree and leave the old one as it was.</summary>
/// <remarks>
/// <para>
/// The text of the result is never silently read as another tree. To that end an edit adds brackets, braces, separators and white
/// space, and as a last resort lays the whole out afresh. Where none of that helps it throws <see cref="InvalidOperationException"/>.
/// Syntax that had errors before is edited with no such promise. To find out costs a parse, so make many edits in one call.
/// </para>
/// <para>
/// Inserting, and removing with options, also throw if they would leave a syntax error. The other edits may be steps towards a later
/// one, so they leave that error to the result's <see cref="SyntaxNode.SyntaxTree"/>.
/// </para>
/// <para>
/// A replacement takes over the indentation and line end of the old node, and the comments before and after it; of an expression,
/// also those inside. An edited copy of the old node keeps the trivia that it has.
/// </para>
/// <para>
/// Each throws <see cref="ArgumentException"/> if nothing of what is to be replaced is under the root, or if what it is given
/// is of another language.
/// </para>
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
        where TRoot : SyntaxNode =>
        new Replacer { Nodes = [.. nodes], Replace = node => root.Grammar.Own(replace(node), nameof(replace)) }.Apply(root);

    /// <summary>A copy of <paramref name="root"/> with nodes put before an item of a list, and laid out like it.</summary>
    /// <exception cref="InvalidOperationException">The node is in no list, or the list cannot hold the new ones.</exception>
    public static TRoot InsertNodesBefore<TRoot>(this TRoot root, SyntaxNode nodeInList, params IEnumerable<SyntaxNode> newNodes)
        where TRoot : SyntaxNode => Insertion.Beside(root, nodeInList, newNodes, isAfter: false);

    /// <summary>A copy of <paramref name="root"/> with nodes put after an item of a list, and laid out like it.</summary>
    /// <exception cref="InvalidOperationException">The node is in no list, or the list cannot hold the new ones.</exception>
    public static TRoot InsertNodesAfter<TRoot>(this TRoot root, SyntaxNode nodeInList, params IEnumerable<SyntaxNode> newNodes)
        where TRoot : SyntaxNode => Insertion.Beside(root, nodeInList, newNodes, isAfter: true);

    /// <summary>A copy of <paramref name="root"/> without a list item or an optional part.</summary>
    public static TRoot RemoveNode<TRoot>(this TRoot root, SyntaxNode node, SyntaxRemoveOptions options) where TRoot : SyntaxNode =>
        root.RemoveNodes([node], options);

    /// <summary>A copy of <paramref name="root"/> without some list items or optional parts. Their separators go with them.</summary>
    public static TRoot RemoveNodes<TRoot>(this TRoot root, IEnumerable<SyntaxNode> nodes, SyntaxRemoveOptions options)
        where TRoot : SyntaxNode
    {
        var removed = nodes.Select(root.Grammar.EditRules.ItemOf).ToHashSet();
        var outermost = removed.Where(node => !node.Ancestors().Any(removed.Contains)).ToHashSet();
        var heirs = new Remains(outermost, options).HeirsIn(root);
        var edited = new Replacer { Nodes = outermost, Replace = _ => null, Tokens = heirs }.Apply(root);
        return ReadBack.Demand(edited, root);
    }

    /// <summary>A copy of <paramref name="root"/> without some list items or optional parts, and without their trivia.</summary>
    public static TRoot RemoveNodes<TRoot>(this TRoot root, params IEnumerable<SyntaxNode> nodes) where TRoot : SyntaxNode =>
        root.ReplaceNodes(nodes, _ => null);

    /// <summary>A copy of <paramref name="root"/> with one of its tokens replaced, trivia and all.</summary>
    public static TRoot ReplaceToken<TRoot>(this TRoot root, SyntaxToken oldToken, SyntaxToken newToken) where TRoot : SyntaxNode
    {
        root.Grammar.Own(newToken);
        if (!oldToken.IsPresent)
            return root;
        if (oldToken.Parent is null)
            throw new ArgumentException("The token is in no tree.", nameof(oldToken));
        return new Replacer { Tokens = { [oldToken] = newToken } }.Apply(root);
    }

    /// <summary>A copy of <paramref name="node"/> with the trivia that stands before and after <paramref name="other"/>.</summary>
    public static TNode WithTriviaFrom<TNode>(this TNode node, SyntaxNode other) where TNode : SyntaxNode
    {
        var model = node.Grammar.Own(other).Green;
        if (model.Width == 0)
            return node.WithoutTrivia();
        return (TNode)node.Revision(node.Green.WithExterior(model.FirstToken().Leading, model.LastToken().Trailing));
    }

    /// <summary>A copy of <paramref name="node"/> with no trivia before or after it.</summary>
    public static TNode WithoutTrivia<TNode>(this TNode node) where TNode : SyntaxNode =>
        (TNode)node.Revision(node.Green.WithExterior([], []));

    /// <summary>
    /// A copy of <paramref name="node"/> laid out as the formatter would, from its structure alone: so it also gives a built Dana
    /// block its layout. Tokens, comments and single blank lines are kept. Only a whole program gets a final line end.
    /// </summary>
    /// <param name="node">Any node.</param>
    /// <param name="indentation">One level: some spaces or tabs.</param>
    /// <param name="eol">The line end: LF, CRLF or CR.</param>
    /// <exception cref="InvalidOperationException">The node has errors, so its layout may be all that shows what was meant.</exception>
    public static TNode NormalizeWhitespace<TNode>(this TNode node, string indentation = "    ", string eol = "\n")
        where TNode : SyntaxNode
    {
        ArgumentException.ThrowIfNullOrEmpty(indentation);
        if (indentation.AsSpan().ContainsAnyExcept(' ', '\t'))
            throw new ArgumentException("Indentation is made of spaces and tabs.", nameof(indentation));
        if (eol is not ("\n" or "\r\n" or "\r"))
            throw new ArgumentException("A line ends in LF, CRLF or CR.", nameof(eol));
        if (node.ContainsErrors)
            throw new InvalidOperationException("Syntax with errors cannot be laid out.");
        return (TNode)Normalizer.Normalize(node, new(indentation, eol));
    }
}
