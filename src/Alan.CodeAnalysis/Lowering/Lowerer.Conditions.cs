using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Lowering;

// Conditions become jumping code:
//
//     a < b and c         →            branch a < b, rest, whenFalse
//                               rest:  branch c != false, whenTrue, whenFalse
internal sealed partial class Lowerer
{
    public static Relation RelationOf(BinaryOperator comparison) => comparison switch
    {
        BinaryOperator.Equal => Relation.Equal,
        BinaryOperator.NotEqual => Relation.NotEqual,
        BinaryOperator.Less => Relation.Less,
        BinaryOperator.LessOrEqual => Relation.LessOrEqual,
        BinaryOperator.Greater => Relation.Greater,
        BinaryOperator.GreaterOrEqual => Relation.GreaterOrEqual,
        _ => throw Unhandled.Member(comparison),
    };

    private void JumpUnless(BoundExpression condition, Label label, int line)
    {
        var next = _blocks.NewLabel();
        Condition(condition, new BranchTargets(WhenTrue: next, WhenFalse: label));
        _blocks.Place(next, line);
    }

    private void JumpIf(BoundExpression condition, Label label, int line)
    {
        var next = _blocks.NewLabel();
        Condition(condition, new BranchTargets(WhenTrue: label, WhenFalse: next, FallsThrough: true));
        _blocks.Place(next, line);
    }

    private void Condition(BoundExpression condition, BranchTargets targets)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.Continue(next => Condition(next.condition, next.targets), (condition, targets));
            return;
        }

        var line = LineOf(condition);
        switch (condition)
        {
            case BoundLiteral { Value: bool holds }:
                _blocks.AddJump(holds ? targets.WhenTrue : targets.WhenFalse, line);
                break;
            case BoundUnary { Operator: UnaryOperator.Not } negation:
                Condition(negation.Operand, new BranchTargets(WhenTrue: targets.WhenFalse, WhenFalse: targets.WhenTrue));
                break;
            case BoundBinary { ShortCircuits: true } logic:
                ShortCircuit(logic, targets.WhenTrue, targets.WhenFalse, line);
                break;
            case BoundBinary { IsComparison: true } comparison:
                var left = Stable(Value(comparison.Left), comparison.Right.ChangesState, line);
                var right = Value(comparison.Right);
                _blocks.AddBranch(RelationOf(comparison.Operator), left, right, targets, LineOf(comparison.OperatorSpan));
                break;
            default:
                _blocks.AddBranch(Relation.NotEqual, Value(condition), Constant.Zero(TypeSymbol.Bool), targets, line);
                break;
        }
    }

    private void ShortCircuit(BoundBinary logic, Label whenTrue, Label whenFalse, int line)
    {
        var undecided = _blocks.NewLabel();
        var isAnd = logic.Operator == BinaryOperator.AndAlso;
        Condition(logic.Left, isAnd ? new BranchTargets(undecided, whenFalse) : new BranchTargets(whenTrue, undecided));
        _blocks.Place(undecided, line);
        Condition(logic.Right, new BranchTargets(whenTrue, whenFalse));
    }

    /// <summary>A condition as a value.</summary>
    private Variable TruthOf(BoundExpression condition)
    {
        var line = LineOf(condition);
        var result = Temporary(TypeSymbol.Bool);
        var otherwise = _blocks.NewLabel();
        var end = _blocks.NewLabel();
        JumpUnless(condition, otherwise, line);
        _blocks.Add(Quad.Copy(result, Constant.Of(TypeSymbol.Bool, 1), line));
        _blocks.AddJump(end, line);
        _blocks.Place(otherwise, line);
        _blocks.Add(Quad.Copy(result, Constant.Zero(TypeSymbol.Bool), line));
        _blocks.Place(end, line);
        return result;
    }

    /// <summary>One of two values, by a condition.</summary>
    private Variable Choose(BoundConditional choice)
    {
        var line = LineOf(choice);
        var result = Temporary(choice.Type);
        var otherwise = _blocks.NewLabel();
        var end = _blocks.NewLabel();
        JumpUnless(choice.Condition, otherwise, line);
        LowerArm(choice.WhenTrue, result);
        _blocks.AddJump(end, line);
        _blocks.Place(otherwise, line);
        LowerArm(choice.WhenFalse, result);
        _blocks.Place(end, line);
        return result;
    }

    private void LowerArm(BoundExpression arm, Variable result)
    {
        var value = Value(arm);
        if (!result.Type.IsVoid)
            _blocks.Add(Quad.Copy(result, value, EndLineOf(arm)));
    }
}
