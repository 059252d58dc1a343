using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Evaluates an expression for its effects.</summary>
public sealed class BoundExpressionStatement : BoundStatement
{
    internal BoundExpressionStatement(SyntaxNode syntax, BoundExpression expression) : base(syntax) => Expression = expression;

    /// <summary>The expression.</summary>
    public BoundExpression Expression { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Expression];

    internal override void Accept(BoundTreeWalker walker) => walker.VisitExpressionStatement(this);
}
