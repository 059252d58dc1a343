namespace Alan.CodeAnalysis.Syntax;

/// <summary>Visits every node and token of a tree, in the order of the text. Each language has a typed subclass.</summary>
public abstract class SyntaxWalker
{
    /// <summary>Visits a node, and by default all that is below it.</summary>
    public virtual void Visit(SyntaxNode node)
    {
        if (StackGuard.IsLow)
            StackGuard.Continue(Dispatch, node);
        else
            Dispatch(node);
    }

    /// <summary>Called for each token.</summary>
    public virtual void VisitToken(SyntaxToken token)
    {
    }

    /// <summary>Visits the children of a node.</summary>
    protected void VisitChildren(SyntaxNode node)
    {
        foreach (var child in node.ChildNodesAndTokens())
        {
            if (child.Node is null)
                VisitToken(child.Token);
            else
                Visit(child.Node);
        }
    }

    private protected virtual void Dispatch(SyntaxNode node) => VisitChildren(node);
}
