using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>
/// A node of the bound tree: the program with every name resolved and every expression typed, in terms that all languages
/// share.
/// </summary>
public abstract class BoundNode
{
    private protected BoundNode(SyntaxNode syntax) => Syntax = syntax;

    /// <summary>The syntax that it was bound from.</summary>
    public SyntaxNode Syntax { get; }

    /// <summary>The nodes directly below, in the order of evaluation.</summary>
    public virtual IEnumerable<BoundNode> Children => [];

    /// <summary>This node and all below it, each before its own descendants.</summary>
    public IEnumerable<BoundNode> DescendantsAndSelf()
    {
        var pending = new Stack<BoundNode>([this]);
        while (pending.TryPop(out var node))
        {
            yield return node;
            foreach (var child in node.Children.Reverse())
                pending.Push(child);
        }
    }

    internal abstract void Accept(BoundTreeWalker walker);

    private protected static IEnumerable<BoundNode> Present(params BoundNode?[] nodes) => nodes.OfType<BoundNode>();
}
