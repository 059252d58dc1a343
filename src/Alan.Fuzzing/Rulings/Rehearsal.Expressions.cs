using System.Collections.Immutable;
using System.Text;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using static Alan.Fuzzing.Rulings.RulingException;

namespace Alan.Fuzzing.Rulings;

internal sealed partial class Rehearsal
{
    private bool Holds(BoundExpression condition) => (int)Evaluate(condition) != 0;

    private object Evaluate(BoundExpression expression)
    {
        Step();
        switch (expression)
        {
            case { IsPlace: true }:
                return _memory.Read(Locate(expression));
            case BoundLiteral literal:
                return Operations.Checked(ValueOf(literal), literal.Type, _course);
            case BoundBinary { Operator: BinaryOperator.AndAlso or BinaryOperator.OrElse } logic:
                return ShortCircuit(logic) ? 1 : 0;
            case BoundBinary binary:
                var operands = _memory.Unordered(2, index => Evaluate(index == 0 ? binary.Left : binary.Right));
                return Operations.Checked(Operations.Apply(binary.Operator, operands[0], operands[1]), binary.Type, _course);
            case BoundUnary unary:
                return EvaluateUnary(unary);
            case BoundCall call:
                return Call(call);
            case BoundConditional choice:
                return Evaluate(Holds(choice.Condition) ? choice.WhenTrue : choice.WhenFalse);
            case BoundSequence sequence:
                foreach (var statement in sequence.Statements)
                    Execute(statement);
                return Evaluate(sequence.Value);
            case BoundArrayLiteral array:
                return _memory.Unordered(array.Elements.Length, index => Evaluate(array.Elements[index]));
            default:
                throw new ArgumentOutOfRangeException(nameof(expression));
        }
    }

    private static object ValueOf(BoundLiteral literal) => literal.Value switch
    {
        byte value => (int)value,
        bool holds => holds ? 1 : 0,
        ImmutableArray<byte> bytes => Encoding.Latin1.GetString(bytes.AsSpan()),
        var other => other,
    };

    private bool ShortCircuit(BoundBinary logic)
    {
        var left = Holds(logic.Left);
        var decides = left == (logic.Operator == BinaryOperator.OrElse);
        if (!decides)
            return Holds(logic.Right);
        if (_course.ShortCircuits)
            return left;

        // Another compiler may evaluate it, so it must be harmless.
        var frozenBefore = _memory.FrozenBefore;
        _memory.FrozenBefore = _memory.Time + 1;
        Evaluate(logic.Right);
        _memory.FrozenBefore = frozenBefore;
        return left;
    }

    private object EvaluateUnary(BoundUnary unary)
    {
        if (unary.Operator == UnaryOperator.AddressOf)
            return Locate(unary.Operand);

        return (unary.Operator, Evaluate(unary.Operand)) switch
        {
            (UnaryOperator.Identity, var value) => value,
            (UnaryOperator.Not, int value) => value == 0 ? 1 : 0,
            (UnaryOperator.Negate, int value) => -value,
            (UnaryOperator.Negate, double value) => -value,
            _ => throw new ArgumentOutOfRangeException(nameof(unary)),
        };
    }

    private Cell Locate(BoundExpression place)
    {
        Step();
        switch (place)
        {
            case BoundVariable use:
                return CellOf(use.Variable);
            case BoundIndex element:
                var parts = _memory.Unordered(2, index => index == 0 ? Locate(element.Array) : Evaluate(element.Index));
                var cells = ((Cell)parts[0]).Elements!;
                var offset = (int)parts[1] - element.Array.Type.FirstIndex;
                ThrowIf(offset < 0 || offset >= cells.Length, "an index is out of bounds");
                return cells[offset];
            case BoundLiteral literal:
                return CellOf(literal);
            case BoundUnary { Operator: UnaryOperator.Dereference } target:
                return (Cell)Evaluate(target.Operand);
            case BoundUnary step:
                var cell = Locate(step.Operand);
                var op = step.Operator == UnaryOperator.Increment ? BinaryOperator.Add : BinaryOperator.Subtract;
                var one = step.Type == TypeSymbol.Real ? (object)1.0 : 1;
                _memory.Write(cell, Operations.Checked(Operations.Apply(op, _memory.Read(cell), one), step.Type, _course));
                return cell;
            default:
                throw new ArgumentOutOfRangeException(nameof(place));
        }
    }

    /// <summary>A variable gets its cell when it is first used.</summary>
    private Cell CellOf(VariableSymbol variable)
    {
        var owner = ActivationOf(variable.ContainingRoutine)!;
        if (!owner.Cells.TryGetValue(variable, out var cell))
        {
            cell = new(owner.BornAt, variable.Type);
            owner.Cells[variable] = cell;
        }

        return cell;
    }

    private Cell CellOf(BoundLiteral literal)
    {
        var array = _memory.NewCell(literal.Type);
        foreach (var (cell, value) in array.Elements!.Zip((string)ValueOf(literal) + '\0'))
        {
            cell.Value = (int)value;
            cell.IsLiteral = true;
        }

        return array;
    }

    private object Call(BoundCall call)
    {
        var parameters = call.Routine.Parameters;
        var places = new Cell?[parameters.Length];
        var arguments = _memory.Unordered(parameters.Length, index =>
        {
            if (!call.Arguments[index].IsPlace)
                return Evaluate(call.Arguments[index]);
            var place = Locate(call.Arguments[index]);
            places[index] = place;
            return parameters[index].Mode == PassingMode.Reference ? place : _memory.Read(place);
        });

        if (call.Routine.IsLibrary)
            return Operations.Checked(_library.Call(call.Routine, arguments), call.Type, _course);

        var cells = parameters.Select((parameter, index) => CellFor(parameter, arguments[index])).ToArray();
        var positions = Enumerable.Range(0, parameters.Length);
        var copiedBack = positions.Where(index => parameters[index].Mode == PassingMode.ValueResult).ToList();
        var start = _memory.Time + 1;
        object result;
        try
        {
            result = Enter(call.Routine, cells);
        }
        catch (FailedAssertion) when (copiedBack.Count > 0)
        {
            throw new RulingException("an error leaves a routine that has a `valres` parameter");
        }

        var isConstantChanged = positions.Any(index => parameters[index].IsReadOnly && places[index]?.IsWrittenSince(start) == true);
        ThrowIf(isConstantChanged, "the argument of a `const` parameter changes");
        _memory.Unordered(copiedBack.Count, turn =>
        {
            _memory.Write(places[copiedBack[turn]]!, _memory.Read(cells[copiedBack[turn]]));
            return turn;
        });
        return result;
    }

    private Cell CellFor(ParameterSymbol parameter, object argument)
    {
        if (parameter.Mode == PassingMode.Reference)
            return (Cell)argument;
        var copy = _memory.NewCell(parameter.Type);
        _memory.Write(copy, argument);
        return copy;
    }
}
