using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>An operator with one operand.</summary>
public sealed class BoundUnary : BoundExpression
{
    internal BoundUnary(SyntaxNode syntax, UnaryOperator op, BoundExpression operand, TypeSymbol type)
        : base(syntax, type, operand.ChangesState || op.ChangesOperand())
    {
        Operator = op;
        Operand = operand;
    }

    /// <summary>The operator.</summary>
    public UnaryOperator Operator { get; }

    /// <summary>The operand.</summary>
    public BoundExpression Operand { get; }

    /// <inheritdoc/>
    public override bool IsPlace => Operator.GivesPlace();

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Operand];

    internal override void Accept(BoundTreeWalker walker) => walker.VisitUnary(this);
}
