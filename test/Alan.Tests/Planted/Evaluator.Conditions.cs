using System.Runtime.CompilerServices;

namespace Alan.Tests.Planted;

// The truth of conditions.
internal sealed partial class Evaluator
{
    private bool Holds(Expression condition)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return condition switch
        {
            Comparison comparison => Compare(comparison),
            Logical { Operator: Operator.And } both when _bug == Bug.CodeAndEvaluatesBoth =>
                Holds(both.Left) & Holds(both.Right),
            Logical { Operator: Operator.Or } either when _bug == Bug.CodeOrEvaluatesBoth =>
                Holds(either.Left) | Holds(either.Right),
            Logical { Operator: Operator.And } both => Holds(both.Left) && Holds(both.Right),
            Logical either => Holds(either.Left) || Holds(either.Right),
            Negation negation => Fails(negation.Operand),
            Truth truth => truth.Value,
            _ => throw new ProgramException("not a condition"),
        };
    }

    private bool Fails(Expression condition) => (_bug, condition) switch
    {
        (Bug.CodeNegatedOrderLosesEquality, Comparison { Operator: Operator.Less } less) =>
            Compare(less with { Operator = Operator.Greater }),
        (Bug.CodeNegatedOrderLosesEquality, Comparison { Operator: Operator.Greater } greater) =>
            Compare(greater with { Operator = Operator.Less }),
        (Bug.CodeNegationKeepsConnective, Logical logical) =>
            Holds(new Logical(logical.Operator, new Negation(logical.Left), new Negation(logical.Right))),
        _ => !Holds(condition),
    };

    private bool Compare(Comparison node)
    {
        var (left, right) = EvaluateOperands(node.Left, node.Right);
        if (_bug == Bug.CodeBytesCompareSigned && node.Left.Type.IsByte)
            (left, right) = ((sbyte)left, (sbyte)right);
        if (_bug == Bug.CodeIntsCompareUnsigned)
            (left, right) = ((uint)left, (uint)right);
        if (_bug == Bug.CodeConstantOnLeftNotMirrored && node.Left is Constant && node.Right is NameUse)
            (left, right) = (right, left);

        return node.Operator switch
        {
            Operator.Equal => left == right,
            Operator.NotEqual => left != right,
            Operator.Less => left < right,
            Operator.Greater => left > right,
            Operator.LessOrEqual => left <= right,
            Operator.GreaterOrEqual => left >= right,
            _ => throw new ProgramException("not a comparison"),
        };
    }
}
