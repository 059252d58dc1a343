using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A choice between two values: SimpLanPlus's <c>if</c> expression.</summary>
public sealed class BoundConditional : BoundExpression
{
    internal BoundConditional(SyntaxNode syntax, BoundExpression condition, BoundExpression whenTrue, BoundExpression whenFalse)
        : base(syntax, whenTrue.Type, condition.ChangesState || whenTrue.ChangesState || whenFalse.ChangesState)
    {
        Condition = condition;
        WhenTrue = whenTrue;
        WhenFalse = whenFalse;
    }

    /// <summary>The condition.</summary>
    public BoundExpression Condition { get; }

    /// <summary>The value if it holds.</summary>
    public BoundExpression WhenTrue { get; }

    /// <summary>The value if it does not.</summary>
    public BoundExpression WhenFalse { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Condition, WhenTrue, WhenFalse];

    internal override void Accept(BoundTreeWalker walker) => walker.VisitConditional(this);
}
