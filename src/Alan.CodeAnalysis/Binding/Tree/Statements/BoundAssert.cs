using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Raises a run-time error unless a condition holds.</summary>
public sealed class BoundAssert : BoundStatement
{
    internal BoundAssert(SyntaxNode syntax, BoundExpression condition) : base(syntax) => Condition = condition;

    /// <summary>The condition.</summary>
    public BoundExpression Condition { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Condition];

    internal override void Accept(BoundTreeWalker walker) => walker.VisitAssert(this);
}
