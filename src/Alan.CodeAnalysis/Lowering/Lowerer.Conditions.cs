using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Lowering;

// Conditions become jumps.
internal sealed partial class Lowerer
{
    private void JumpUnless(BoundExpression condition, int label, int line)
    {
        var next = _blocks.NewLabel();
        Condition(condition, next, label);
        _blocks.Place(next, line);
    }

    private void JumpIf(BoundExpression condition, int label, int line)
    {
        var next = _blocks.NewLabel();
        Condition(condition, label, next, fallsThrough: true);
        _blocks.Place(next, line);
    }

    private void Condition(BoundExpression condition, int whenTrue, int whenFalse, bool fallsThrough = false)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.Continue(next => Condition(next.condition, next.whenTrue, next.whenFalse), (condition, whenTrue, whenFalse));
            return;
        }

        var line = LineOf(condition);
        switch (condition)
        {
            case BoundLiteral { Value: bool holds }:
                Jump(holds ? whenTrue : whenFalse, line);
                break;
            case BoundUnary { Operator: UnaryOperator.Not } negation:
                Condition(negation.Operand, whenFalse, whenTrue);
                break;
            case BoundBinary { ShortCircuits: true } logic:
                var undecided = _blocks.NewLabel();
                var isAnd = logic.Operator == BinaryOperator.AndAlso;
                Condition(logic.Left, isAnd ? undecided : whenTrue, isAnd ? whenFalse : undecided);
                _blocks.Place(undecided, line);
                Condition(logic.Right, whenTrue, whenFalse);
                break;
            case BoundBinary { IsComparison: true } comparison:
                var left = Stable(Value(comparison.Left), comparison.Right.ChangesState, line);
                Branch(RelationOf(comparison.Operator), left, Value(comparison.Right), whenTrue, whenFalse,
                    LineOf(comparison.OperatorSpan), fallsThrough);
                break;
            default:
                Branch(Relation.NotEqual, Value(condition), Constant.Zero(TypeSymbol.Bool), whenTrue, whenFalse, line,
                    fallsThrough);
                break;
        }
    }

    public static Relation RelationOf(BinaryOperator comparison) => (Relation)(comparison - BinaryOperator.Equal);

    private void Branch(Relation relation, Operand left, Operand right, int whenTrue, int whenFalse, int line, bool fallsThrough = true) =>
        _blocks.Add(new(
            Opcode.Branch,
            null,
            [left, right],
            line)
        { Relation = relation, Target = whenTrue, Otherwise = whenFalse, IsImplicit = fallsThrough });

    // One of two values, by a condition. A null branch stands for the truth of the condition itself.
    private Variable Choose(
        BoundExpression condition,
        BoundExpression? whenTrue,
        BoundExpression? whenFalse,
        TypeSymbol type,
        int line)
    {
        var result = Temporary(type);
        var (otherwise, end) = (_blocks.NewLabel(), _blocks.NewLabel());
        void Give(BoundExpression? branch, int truth)
        {
            var value = branch is null ? Constant.Of(TypeSymbol.Bool, truth) : Value(branch);
            if (!type.IsVoid)
                Emit(Opcode.Copy, result, [value], branch is null ? line : EndLineOf(branch));
        }

        JumpUnless(condition, otherwise, line);
        Give(whenTrue, 1);
        Jump(end, line);
        _blocks.Place(otherwise, line);
        Give(whenFalse, 0);
        _blocks.Place(end, line);
        return result;
    }
}
