using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Risc;

internal sealed partial class RegisterCodeGenerator
{
    private NotSupportedException Refusal(object what) => new($"{_output.Machine.Title} has no code for {what}.");

    private Relation RelationOf(Condition condition) => condition switch
    {
        Condition.Eq => Relation.Equal,
        Condition.Ne => Relation.NotEqual,
        Condition.Lt => Relation.Less,
        Condition.Le => Relation.LessOrEqual,
        Condition.Gt => Relation.Greater,
        Condition.Ge => Relation.GreaterOrEqual,
        _ => throw Refusal(condition),
    };

    private Operation OperationOf(Op op) => op switch
    {
        Op.Add => Operation.Add,
        Op.Subtract => Operation.Subtract,
        Op.Multiply => Operation.Multiply,
        Op.And => Operation.And,
        Op.Or => Operation.Or,
        _ => throw Refusal(op),
    };

    /// <summary>The instruction that holds a constant right operand itself, if there is one.</summary>
    private (Operation Operation, long Immediate)? WithImmediate(Op op, long constant) => op switch
    {
        Op.Add when _output.IsImmediate(constant) => (Operation.AddImmediate, constant),
        Op.Subtract when _output.IsImmediate(-constant) => (Operation.AddImmediate, -constant),
        Op.Multiply when long.IsPow2(constant) => (Operation.ShiftLeftImmediate, long.Log2(constant)),
        _ => null,
    };

    private void Write(Instruction instruction)
    {
        var (op, a, b, c) = instruction;
        var isByte = instruction.Has(Marks.Byte);
        switch (op)
        {
            case Op.Copy when HomeOf(instruction.Result) is { } home:
                LoadInto(home, a);
                break;
            case Op.Copy:
                Assign(instruction.Result, Use(a, Left));
                break;
            case Op.Divide or Op.Remainder:
                Define(instruction.Result, result => _output.Divide(result, Use(a, Left), Use(b, Right), op == Op.Remainder));
                break;
            case Op.Offset when b.IsConstant:
                WriteArithmetic(instruction with { Op = Op.Add, B = Value.Int((int)(b.Bits * c.Bits)) });
                break;
            case Op.Load:
                Define(instruction.Result, isByte ? Operation.LoadByte : Operation.LoadWord, AddressOf(instruction));
                break;
            case Op.Store:
                _output.Emit(isByte ? Operation.StoreByte : Operation.StoreWord, Use(b, Left), AddressOf(instruction));
                break;
            case Op.Call:
                WriteCall(instruction);
                break;
            case Op.CheckStack:
                // The prologue has it.
                break;
            case Op.Jump:
                _output.Emit(Operation.Jump, LabelOf(instruction.Target));
                break;
            case Op.Branch:
                _output.Branch(RelationOf(instruction.Condition), Use(a, Left), Use(b, Right), LabelOf(instruction.Target));
                _output.Emit(Operation.Jump, LabelOf(instruction.Otherwise));
                break;
            case Op.Return:
                WriteReturn(a);
                break;
            case Op.Trap:
                _output.Fail(instruction.Error, instruction.Line);
                break;
            default:
                WriteArithmetic(instruction);
                break;
        }
    }

    private void WriteArithmetic(Instruction operation)
    {
        var general = OperationOf(operation.Op);
        var isSwapped = operation.A.IsConstant && operation.Op is Op.Add or Op.Multiply;
        var left = Use(isSwapped ? operation.B : operation.A, Left);
        var right = isSwapped ? operation.A : operation.B;
        if (right.IsConstant && WithImmediate(operation.Op, right.Bits) is { } shorter)
            Define(operation.Result, shorter.Operation, left, RiscProgram.Number(shorter.Immediate));
        else
            Define(operation.Result, general, left, Use(right, Right));
    }

    private string AddressOf(Instruction access)
    {
        var displacement = (int)access.Displacement;
        return access.A.Kind switch
        {
            ValueKind.Slot => _output.Word(_registers.Stack, Frame.OffsetOf(access.A) + displacement),
            ValueKind.Global when displacement == 0 => LabelOfGlobal(access.A.Index),
            _ => _output.Word(Use(access.A, Right), displacement),
        };
    }

    private void WriteCall(Instruction call)
    {
        if (_module.IsCallOf(call, RuntimeLibrary.ScanInteger))
        {
            _output.Machine.Read(_output, call.Line);
        }
        else
        {
            PassArguments(call.Arguments!);
            if (call.A.Kind == ValueKind.Function)
                _output.Emit(Operation.Call, LabelOfFunction(call.A.Index));
            else if (_module.IsCallOf(call, RuntimeLibrary.WriteLine))
                _output.Print();
            else
                throw Refusal(_module.Imports[call.A.Index].Name);
        }

        if (call.Result.Exists)
            Assign(call.Result, _registers.Result);
    }

    private void PassArguments(Value[] arguments)
    {
        var places = new ArgumentPlaces(_convention);
        foreach (var argument in arguments)
        {
            var place = places.Next(argument.Type);
            if (place.Register is { } register)
                LoadInto(NameOf(register), argument);
            else
                _output.Emit(Operation.StoreWord, Use(argument, Left), _output.Word(_registers.Stack, place.Offset));
        }
    }
}
