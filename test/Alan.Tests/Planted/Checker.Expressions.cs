using System.Runtime.CompilerServices;
using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

// The types of conditions, expressions and calls.
internal sealed partial class Checker
{
    private void CheckCondition(Expression condition, bool comparesTypes = true)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (condition)
        {
            case Negation negation:
                CheckCondition(negation.Operand, comparesTypes);
                break;
            case Logical logical:
                CheckCondition(logical.Left, comparesTypes);
                CheckCondition(logical.Right, comparesTypes && _bug != Bug.TypeRightConditionUnchecked);
                break;
            case Comparison comparison:
                var left = Check(comparison.Left);
                var right = Check(comparison.Right);
                Require(!comparesTypes || AreComparable(left, right), "bad operands");
                break;
        }
    }

    private bool AreComparable(DataType left, DataType right)
    {
        if (left != right)
            return left.IsNumber && right.IsNumber && _bug == Bug.TypeMixedComparison;
        if (left.IsArray)
            return _bug == Bug.TypeArrayComparison;

        return left.IsNumber || _bug == Bug.TypeProcOperands;
    }

    private DataType Check(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        expression.Type = expression switch
        {
            Constant => expression.Type,
            Literal => DataType.Bytes,
            NameUse use => CheckName(use),
            Element element => CheckElement(element),
            Call call => CheckCall(call),
            Signed signed => CheckSigned(signed),
            Arithmetic arithmetic => CheckArithmetic(arithmetic),
            _ => throw new ProgramException("not a value"),
        };
        return expression.Type;
    }

    private DataType CheckName(NameUse use)
    {
        var found = _symbols.Find(use.Name);
        Require(found is Variable || (found is Function && _bug == Bug.TypeFunctionAsValue), "not a variable");
        use.Variable = found as Variable;
        return found.Type;
    }

    private DataType CheckElement(Element element)
    {
        var array = Check(element.Array);
        var index = Check(element.Index);
        Require(array.IsArray || _bug == Bug.TypeScalarIndexed, "not an array");
        Require(index == DataType.Int || (index.IsByte && _bug == Bug.TypeByteIndex), "bad index");
        return new DataType(array.Scalar);
    }

    private DataType CheckSigned(Signed signed)
    {
        var type = Check(signed.Operand);
        Require(type == DataType.Int || (type.IsByte && _bug == Bug.TypeSignOnByte), "bad operand");
        return type;
    }

    private DataType CheckArithmetic(Arithmetic arithmetic)
    {
        var left = Check(arithmetic.Left);
        var right = Check(arithmetic.Right);
        Require(left.IsNumber && right.IsNumber, "bad operands");
        Require(left == right || _bug == Bug.TypeMixedArithmetic, "types differ");
        if (_bug == Bug.TypeByteRemainderRefused && arithmetic.Operator == Operator.Remainder)
            Require(!left.IsByte, "bad operands");

        return _bug == Bug.TypeByteArithmeticIsInt ? DataType.Int : left;
    }

    private DataType CheckCall(Call call)
    {
        call.Function = _symbols.FindCallee(call.Name) as Function;
        Require(call.Function != null, "not a function");
        var parameters = call.Function.Parameters;
        var count = call.Arguments.Count;
        Require(count <= parameters.Count || _bug == Bug.CallExtraArguments, "too many arguments");
        Require(count >= parameters.Count || (count == 0 && _bug == Bug.CallEmptyArgumentsUnchecked), "too few");
        for (var index = 0; index < Math.Min(count, parameters.Count); index++)
            CheckArgument(call.Arguments[index], parameters[index], index);

        return call.Function.Type;
    }

    private void CheckArgument(Expression argument, Variable parameter, int index)
    {
        var type = Check(argument);
        var isExcused = _bug switch
        {
            Bug.CallOnlyFirstArgumentChecked => index > 0,
            Bug.CallElementTypeUnchecked => type.IsArray && parameter.Type.IsArray,
            _ => false,
        };
        Require(type == parameter.Type || isExcused, "types differ");
        if (!parameter.IsReference)
            return;

        Require(argument.IsLValue || _bug == Bug.CallReferenceToValue, "not an l-value");
        Require(argument is not Element || _bug != Bug.CallElementAsReferenceRefused, "not an l-value");
        if (argument.IsLValue && argument.IsParenthesized)
            Require(compiler.Takes(Liberty.AcceptsParenthesizedReference), "not an l-value");
    }
}
