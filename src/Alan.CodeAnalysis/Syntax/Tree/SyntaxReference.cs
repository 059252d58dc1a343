using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Leads from a symbol to a node that declares it.</summary>
public sealed record SyntaxReference
{
    private readonly SyntaxNode _node;

    internal SyntaxReference(SyntaxNode node) => _node = node;

    /// <summary>The tree that holds the node.</summary>
    public SyntaxTree SyntaxTree => _node.SyntaxTree;

    /// <summary>The span of the node.</summary>
    public TextSpan Span => _node.Span;

    /// <summary>The node.</summary>
    public SyntaxNode GetSyntax() => _node;
}
