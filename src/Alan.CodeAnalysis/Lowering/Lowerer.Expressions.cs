using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Lowering;

// Values, places and calls.
internal sealed partial class Lowerer
{
    public static Opcode OpcodeOf(BinaryOperator op, TypeSymbol type) => op switch
    {
        BinaryOperator.Add => Opcode.Add,
        BinaryOperator.Subtract => Opcode.Subtract,
        BinaryOperator.Multiply => Opcode.Multiply,
        BinaryOperator.WholeDivide when type.Kind == TypeKind.Real => Opcode.WholeDivide,
        BinaryOperator.Divide or BinaryOperator.WholeDivide => Opcode.Divide,
        BinaryOperator.Remainder => Opcode.Remainder,
        BinaryOperator.And or BinaryOperator.AndAlso => Opcode.And,
        _ => Opcode.Or,
    };

    // What an expression of no type gives is never used.
    private Operand Value(BoundExpression expression)
    {
        if (StackGuard.IsLow)
            return StackGuard.Continue(Value, expression);

        switch (expression)
        {
            case BoundVariable use:
                return VariableOf(use.Variable);
            case { IsPlace: true }:
                return Read(Place(expression), LineOf(expression));
            case BoundLiteral literal:
                return Constant.FromValue(literal.Value, literal.Spelling);
            case BoundBinary { ShortCircuits: false, IsComparison: false } binary:
                return Arithmetic(binary);
            case BoundBinary:
                return Choose(expression, null, null, TypeSymbol.Bool, LineOf(expression));
            case BoundUnary unary:
                return Unary(unary, LineOf(unary));
            case BoundCall call:
                return Call(call, null);
            case BoundConditional choice:
                return Choose(choice.Condition, choice.WhenTrue, choice.WhenFalse, choice.Type, LineOf(choice));
            case BoundSequence sequence:
                foreach (var statement in sequence.Statements)
                    Lower(statement);
                return Value(sequence.Value);
            default:
                return ArrayOf((BoundArrayLiteral)expression, LineOf(expression));
        }
    }

    /// <summary>The address of a place, with its indices checked.</summary>
    private Operand Place(BoundExpression place)
    {
        if (StackGuard.IsLow)
            return StackGuard.Continue(Place, place);
        if (place is BoundVariable use)
            return VariableOf(use.Variable).Address;

        var line = LineOf(place);
        switch (place)
        {
            case BoundLiteral literal:
                return new Variable(
                    VariableKind.Literal,
                    literal.Type,
                    null,
                    contents: Constant.FromValue(literal.Value, literal.Spelling)).Address;
            case BoundIndex element:
                var array = Stable(Place(element.Array), element.Index.ChangesState, line);
                return Compute(
                    Opcode.Element,
                    element.Type.MakePointer(),
                    [array, Value(element.Index)],
                    LineOf(element.Index),
                    isChecked: true);
            case BoundUnary { Operator: UnaryOperator.Dereference } target:
                var pointer = Value(target.Operand);
                _blocks.Add(new(Opcode.CheckPointer, null, [pointer], line) { IsChecked = true });
                return pointer;
            default:
                var step = (BoundUnary)place;
                var address = Stable(Place(step.Operand), canChange: true, line);
                var one = step.Type.Kind == TypeKind.Real ? Constant.Of(1.0) : Constant.Of(1);
                Write(
                    address,
                    Compute(
                        step.Operator == UnaryOperator.Increment ? Opcode.Add : Opcode.Subtract,
                        step.Type,
                        [Read(address, line), one],
                        line),
                    line);
                return address;
        }
    }

    private Variable Read(Operand address, int line) =>
        address is Address { Variable: var variable } ? variable : Compute(Opcode.Load, address.Type.Element!, [address], line);

    private void Write(Operand address, Operand value, int line)
    {
        if (address is Address { Variable: var variable })
            Emit(Opcode.Copy, variable, [value], line);
        else
            Emit(Opcode.Store, null, [address, value], line);
    }

    /// <summary>
    /// An operand is read when its quad runs. So a variable is copied if something evaluated before then can change it.
    /// </summary>
    private Operand Stable(Operand operand, bool canChange, int line) =>
        canChange && operand is Variable { IsTemporary: false } ? Compute(Opcode.Copy, operand.Type, [operand], line) : operand;

    private Variable Compute(Opcode opcode, TypeSymbol type, ImmutableArray<Operand> operands, int line, bool isChecked = false)
    {
        var result = Temporary(type);
        _blocks.Add(new(opcode, result, operands, line) { IsChecked = isChecked });
        return result;
    }

    private Variable Arithmetic(BoundBinary binary)
    {
        var (line, opcode) = (LineOf(binary.OperatorSpan), OpcodeOf(binary.Operator, binary.Type));
        var left = Stable(Value(binary.Left), binary.Right.ChangesState, line);
        return Compute(
            opcode,
            binary.Type,
            [left, Value(binary.Right)],
            line,
            isChecked: opcode is Opcode.Divide or Opcode.WholeDivide or Opcode.Remainder);
    }

    private Operand Unary(BoundUnary unary, int line) => unary.Operator switch
    {
        UnaryOperator.Identity => Value(unary.Operand),
        UnaryOperator.AddressOf => Place(unary.Operand),
        UnaryOperator.Not => Compute(Opcode.Not, unary.Type, [Value(unary.Operand)], line),
        _ when unary.Type.Kind == TypeKind.Real => Compute(Opcode.Negate, unary.Type, [Value(unary.Operand)], line),
        _ => Compute(Opcode.Subtract, unary.Type, [Constant.Of(0), Value(unary.Operand)], line),
    };

    private Variable ArrayOf(BoundArrayLiteral literal, int line)
    {
        var array = Temporary(literal.Type);
        foreach (var (index, element) in literal.Elements.Index())
        {
            var value = Value(element);
            Write(
                Compute(
                    Opcode.Element,
                    element.Type.MakePointer(),
                    [array.Address, Constant.Of(literal.Type.FirstIndex + index)],
                    line),
                value,
                line);
        }

        return array;
    }

    // The caller does the copying for `valres`: in at the argument's turn, and back once the call has returned.
    private Operand Call(BoundCall call, Variable? result)
    {
        var (line, count) = (LineOf(call), call.Arguments.Length);
        var lastChange = count - 1;
        while (lastChange > 0 && !call.Arguments[lastChange].ChangesState)
            lastChange--;

        var arguments = new Operand[count];
        List<(Operand Place, Variable Copy)>? copies = null;
        for (var i = 0; i < count; i++)
        {
            var mode = call.Routine.Parameters[i].Mode;
            arguments[i] = Stable(
                mode == PassingMode.Value ? Value(call.Arguments[i]) : Place(call.Arguments[i]),
                i < lastChange || mode == PassingMode.ValueResult,
                line);
            if (mode == PassingMode.ValueResult)
            {
                var copy = Compute(Opcode.Copy, call.Arguments[i].Type, [Read(arguments[i], line)], line);
                (copies ??= []).Add((arguments[i], copy));
                arguments[i] = copy.Address;
            }
        }

        result ??= call.Type.IsVoid ? null : Temporary(call.Type);
        var opcode = call.Routine.Builtin.IsConversion() ? Opcode.Convert : Opcode.Call;
        _blocks.Add(new(opcode, result, ImmutableCollectionsMarshal.AsImmutableArray(arguments), line) { Callee = call.Routine });
        foreach (var (place, copy) in copies ?? [])
            Write(place, copy, line);
        return result ?? (Operand)Constant.Zero(TypeSymbol.Void);
    }
}
