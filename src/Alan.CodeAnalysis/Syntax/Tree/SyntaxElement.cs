using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>A child in a tree: either a node or a token.</summary>
public readonly record struct SyntaxElement
{
    internal SyntaxElement(SyntaxNode? node, SyntaxToken token)
    {
        Node = node;
        Token = token;
    }

    /// <summary>The node; null if the element is a token.</summary>
    public SyntaxNode? Node { get; }

    /// <summary>The token; the default value if the element is a node.</summary>
    public SyntaxToken Token { get; }

    /// <summary>The span with trivia.</summary>
    public TextSpan FullSpan => Node?.FullSpan ?? Token.FullSpan;

    /// <summary>The kind of the node or token.</summary>
    internal int RawKind => Node?.RawKind ?? Token.RawKind;

    internal TextSpan Span => Node?.Span ?? Token.Span;

    internal static SyntaxElement Of(SyntaxNode node) => new(node, default);

    internal static SyntaxElement Of(SyntaxToken token) => new(null, token);
}
