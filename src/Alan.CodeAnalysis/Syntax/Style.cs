namespace Alan.CodeAnalysis.Syntax;

/// <summary>A language's canonical layout. What all have in common is here, and each says how it differs.</summary>
internal abstract class Style
{
    public abstract Placement Place(SyntaxNode parent, SyntaxElement child);

    /// <summary>Whether a space goes between two tokens on a line.</summary>
    public virtual bool IsSpaced(SyntaxToken left, SyntaxToken right) => (left.Text, right.Text) switch
    {
        (_, "," or ";" or ")" or "]" or ".") => false,
        ("(" or "[", _) => false,

        // Together they would start a comment in Alan.
        ("-", "-") => true,
        (_, "(") when left.IsName => false,
        (_, "[") when right.Parent!.Role == NodeRole.Indexing => false,
        _ => !IsPrefixSymbol(left),
    };

    private static bool IsPrefixSymbol(SyntaxToken token) => token.Parent!.Role == NodeRole.Prefix && !char.IsAsciiLetter(token.Text[0]);
}
