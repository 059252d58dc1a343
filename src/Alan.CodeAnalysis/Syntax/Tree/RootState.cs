namespace Alan.CodeAnalysis.Syntax;

/// <summary>What all the nodes under one root have in common.</summary>
internal sealed class RootState(SyntaxNode root)
{
    private SyntaxTree? _tree;

    /// <summary>What the root was before any edits. It is set before the root is given out.</summary>
    public GreenBranch Original { get; set; } = root.Green;

    /// <summary>Set by a parse, and else made when it is first asked for.</summary>
    public SyntaxTree Tree
    {
        get => _tree ?? LazyInitializer.EnsureInitialized(ref _tree, () => SyntaxTree.Around(root));
        set => _tree = value;
    }
}
