using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A bound statement.</summary>
public abstract class BoundStatement : BoundNode
{
    private protected BoundStatement(SyntaxNode syntax) : base(syntax)
    {
    }
}
