using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Binding;

/// <summary>An operator between two operands of one type.</summary>
public sealed class BoundBinary : BoundExpression
{
    internal BoundBinary(SyntaxNode syntax, BinaryOperator op, BoundExpression left, BoundExpression right, TextSpan operatorSpan)
        : base(syntax, op.GivesTruthValue() ? TypeSymbol.Bool : left.Type, left.ChangesState || right.ChangesState)
    {
        Operator = op;
        Left = left;
        Right = right;
        OperatorSpan = operatorSpan;
    }

    /// <summary>The operator.</summary>
    public BinaryOperator Operator { get; }

    /// <summary>The operand that is evaluated first.</summary>
    public BoundExpression Left { get; }

    /// <summary>The other operand.</summary>
    public BoundExpression Right { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Left, Right];

    internal TextSpan OperatorSpan { get; }

    internal bool IsComparison => Operator.IsComparison();

    internal bool ShortCircuits => Operator.ShortCircuits();

    internal override void Accept(BoundTreeWalker walker) => walker.VisitBinary(this);
}
