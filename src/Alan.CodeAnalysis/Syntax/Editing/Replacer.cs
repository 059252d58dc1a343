namespace Alan.CodeAnalysis.Syntax;

/// <summary>Rewrites some nodes and tokens of a tree, and descends only along the paths to them.</summary>
internal sealed class Replacer : SyntaxRewriter
{
    private readonly HashSet<SyntaxNode> _paths = [];

    /// <summary>The nodes to replace.</summary>
    public HashSet<SyntaxNode> Nodes { get; init; } = [];

    /// <summary>Gets each of those with its descendants already replaced.</summary>
    public Func<SyntaxNode, SyntaxNode?> Replace { get; init; } = node => node;

    /// <summary>The tokens to replace, each with what takes its place.</summary>
    public Dictionary<SyntaxToken, SyntaxToken> Tokens { get; init; } = [];

    public TRoot Apply<TRoot>(TRoot root) where TRoot : SyntaxNode
    {
        foreach (var target in Nodes.Concat(Tokens.Keys.Select(token => token.Parent!)))
        {
            // Upwards, as far as a path that is known.
            for (var node = target; node is not null && !_paths.Contains(node); node = node.Parent)
                _paths.Add(node);
        }

        if (_paths.Count > 0 && !_paths.Contains(root))
            throw new ArgumentException("What is to be replaced is not in this tree.", nameof(root));

        var edited = Visit(root) as TRoot ?? throw new InvalidOperationException($"The root must remain a {typeof(TRoot).Name}.");

        // A program was tried when it was put together.
        var isSettled = edited == root || root.Grammar.GoalOf(edited) == ParseGoal.Program;
        return isSettled ? edited : (TRoot)ReadBack.Ensure(edited, root);
    }

    public override SyntaxToken VisitToken(SyntaxToken token) => Tokens.GetValueOrDefault(token, token);

    private protected override SyntaxNode? Dispatch(SyntaxNode node)
    {
        if (!_paths.Contains(node))
            return node;

        var rewritten = VisitChildren(node);
        return Nodes.Contains(node) ? Replace(rewritten) : rewritten;
    }
}
