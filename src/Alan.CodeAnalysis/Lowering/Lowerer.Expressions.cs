using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Lowering;

// Values and places.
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
        BinaryOperator.Or or BinaryOperator.OrElse => Opcode.Or,
        _ => throw Unhandled.Member(op),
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
                return TruthOf(expression);
            case BoundUnary unary:
                return Unary(unary, LineOf(unary));
            case BoundCall call:
                return Call(call);
            case BoundConditional choice:
                return Choose(choice);
            case BoundSequence sequence:
                foreach (var statement in sequence.Statements)
                    Lower(statement);
                return Value(sequence.Value);
            case BoundArrayLiteral literal:
                return ArrayOf(literal, LineOf(literal));
            default:
                throw Unexpected(expression);
        }
    }

    /// <summary>The address of a place, with its indices checked.</summary>
    private Operand Place(BoundExpression place)
    {
        if (StackGuard.IsLow)
            return StackGuard.Continue(Place, place);

        return place switch
        {
            BoundVariable use => VariableOf(use.Variable).Address,
            BoundLiteral literal => Variable.CreateLiteral(literal.Type, Constant.FromValue(literal.Value, literal.Spelling)).Address,
            BoundIndex element => Element(element),
            BoundUnary { Operator: UnaryOperator.Dereference } target => CheckedPointer(target),
            BoundUnary { Operator: UnaryOperator.Increment } increment => Step(increment, Opcode.Add),
            BoundUnary { Operator: UnaryOperator.Decrement } decrement => Step(decrement, Opcode.Subtract),
            _ => throw Unexpected(place),
        };
    }

    private static UnreachableException Unexpected(BoundNode node) => new($"A {node.GetType().Name} cannot be lowered here.");

    private Variable Element(BoundIndex element)
    {
        var array = Stable(Place(element.Array), element.Index.ChangesState, LineOf(element));
        var index = Value(element.Index);
        var address = Temporary(element.Type.MakePointer());
        var name = _arrayNames.Of(element.Array);
        _blocks.Add(new(Opcode.Element, address, [array, index], LineOf(element.Index)) { IsChecked = true, ArrayName = name });
        return address;
    }

    private Operand CheckedPointer(BoundUnary dereference)
    {
        var pointer = Value(dereference.Operand);
        _blocks.Add(new Quad(Opcode.CheckPointer, null, [pointer], LineOf(dereference)) { IsChecked = true });
        return pointer;
    }

    /// <summary>Adds one to a place or takes one from it, and returns its address.</summary>
    private Operand Step(BoundUnary step, Opcode opcode)
    {
        var line = LineOf(step);
        var address = Stable(Place(step.Operand), canChange: true, line);
        var one = step.Type.Kind == TypeKind.Real ? Constant.Of(1.0) : Constant.Of(1);
        var stepped = Compute(opcode, step.Type, [Read(address, line), one], line);
        Write(address, stepped, line);
        return address;
    }

    private Variable Read(Operand address, int line) =>
        address is Address direct ? direct.Variable : Compute(Opcode.Load, address.Type.Element!, [address], line);

    private void Write(Operand address, Operand value, int line)
    {
        if (address is Address direct)
            Emit(Opcode.Copy, direct.Variable, [value], line);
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
        var line = LineOf(binary.OperatorSpan);
        var opcode = OpcodeOf(binary.Operator, binary.Type);
        var left = Stable(Value(binary.Left), binary.Right.ChangesState, line);
        var right = Value(binary.Right);
        return Compute(opcode, binary.Type, [left, right], line, isChecked: opcode.IsDivision());
    }

    private Operand Unary(BoundUnary unary, int line) => unary.Operator switch
    {
        UnaryOperator.Identity => Value(unary.Operand),
        UnaryOperator.AddressOf => Place(unary.Operand),
        UnaryOperator.Not => Compute(Opcode.Not, unary.Type, [Value(unary.Operand)], line),
        UnaryOperator.Negate when unary.Type.Kind == TypeKind.Real => Compute(Opcode.Negate, unary.Type, [Value(unary.Operand)], line),
        UnaryOperator.Negate => Compute(Opcode.Subtract, unary.Type, [Constant.Of(0), Value(unary.Operand)], line),
        _ => throw Unhandled.Member(unary.Operator),
    };

    private Variable ArrayOf(BoundArrayLiteral literal, int line)
    {
        var array = Temporary(literal.Type);
        foreach (var (position, element) in literal.Elements.Index())
        {
            var value = Value(element);
            var index = Constant.Of(literal.Type.FirstIndex + position);
            var address = Compute(Opcode.Element, element.Type.MakePointer(), [array.Address, index], line);
            Write(address, value, line);
        }

        return array;
    }
}
