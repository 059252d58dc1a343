using System.Runtime.CompilerServices;
using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

// The values and addresses of expressions.
internal sealed partial class Evaluator
{
    private readonly Dictionary<Expression, long> _temporaries = new(ReferenceEqualityComparer.Instance);

    private long Evaluate(Expression expression) => expression switch
    {
        Constant constant => _machine.Fit(constant.Value, constant.Type),
        NameUse or Element or Literal => _machine.Load(Locate(expression)),
        Arithmetic arithmetic => Calculate(arithmetic),
        Call call => Invoke(call),
        Signed signed => ApplySign(signed),
        _ => throw new ProgramException("not a value"),
    };

    private Place Locate(Expression expression) => expression switch
    {
        NameUse use => LocateVariable(use.Variable),
        Element element => LocateElement(element),
        Literal literal => _machine.Locate(literal),
        _ => Place.Holding(Evaluate(expression)),
    };

    private Place LocateVariable(Variable variable)
    {
        var hops = _frame.Function.Depth - variable.Depth;
        if (_bug == Bug.CallDisplayNotRestored && hops > 0)
            return _display[variable.Depth].Slots[variable.Slot];
        if (_bug == Bug.CodeOuterVariableTooShort)
            hops = Math.Min(hops, 2);

        return _frame.Outward(hops).Slots[variable.Slot];
    }

    private Place LocateElement(Element element)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var index = Evaluate(element.Index);
        if (_bug == Bug.CodeIndexTruncatedToByte && element.Type.IsByte)
            index &= 0xFF;

        var place = Locate(element.Array).At(index);
        Require(_compiler.Takes(Liberty.NoIndexChecks) || _machine.IsInside(place), "outside the array");
        return place;
    }

    private long ApplySign(Signed signed)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var value = Evaluate(signed.Operand);
        return signed.IsMinus ? Wrap(-value, signed.Type) : value;
    }

    private (long Left, long Right) EvaluateOperands(Expression left, Expression right)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (_compiler.Takes(Liberty.OperandsRightToLeft))
        {
            var early = Evaluate(right);
            return (Evaluate(left), early);
        }

        if (_compiler.Takes(Liberty.VariableOperandReadLate) && left.IsLValue)
        {
            var place = Locate(left);
            var early = Evaluate(right);
            return (_machine.Load(place), early);
        }

        if (_bug == Bug.CodeTemporariesAreStatic)
        {
            _temporaries[left] = Evaluate(left);
            var late = Evaluate(right);
            return (_temporaries[left], late);
        }

        return (Evaluate(left), Evaluate(right));
    }

    private long Calculate(Arithmetic node)
    {
        if (_bug == Bug.CodeTimesZeroDropsCall && IsProductWithZero(node))
            return 0;

        var (left, right) = EvaluateOperands(node.Left, node.Right);
        var result = node.Operator switch
        {
            Operator.Add => left + right,
            Operator.Subtract => left - right,
            Operator.Multiply => left * right,
            Operator.Divide or Operator.Remainder => Divide(node, left, right),
            _ => throw new ProgramException("not arithmetic"),
        };
        return Wrap(result, node.Type);
    }

    private static bool IsProductWithZero(Arithmetic node) =>
        node.Operator == Operator.Multiply && (node.Left is Constant(0) || node.Right is Constant(0));

    private long Divide(Arithmetic node, long left, long right)
    {
        if (right == 0)
        {
            Require(_compiler.Takes(Liberty.DivisionByZeroGivesZero), "division by zero");
            return 0;
        }

        if (_bug == Bug.CodeBytesDivideSigned && node.Type.IsByte)
            (left, right) = ((sbyte)left, (sbyte)right);
        if (_bug == Bug.CodeDividendNotSignExtended)
            left = (uint)left;

        // The host traps on the smallest long divided by -1.
        var quotient = right == -1 ? -left : left / right;
        var isInexact = quotient * right != left;
        if (_compiler.Takes(Liberty.FloorDivision) && isInexact && (left < 0) != (right < 0))
            quotient--;

        var isMisfolded = _bug == Bug.CodeFoldedRemainderIsQuotient && node.Left is Constant && node.Right is Constant;
        return node.Operator == Operator.Divide || isMisfolded ? quotient : left - quotient * right;
    }

    private long Wrap(long value, DataType type)
    {
        var wrapped = _machine.Fit(value, type);
        if (type.IsByte)
            return _compiler.Takes(Liberty.BytesDoNotWrap) ? value : wrapped;

        Require(wrapped == value || !_compiler.Takes(Liberty.OverflowTraps), "overflow");
        return wrapped;
    }
}
