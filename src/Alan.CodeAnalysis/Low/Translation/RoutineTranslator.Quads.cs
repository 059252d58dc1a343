using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Low.Translation;

// Each quad, as the instructions that do the same.
internal sealed partial class RoutineTranslator
{
    private static readonly Value Zero = Value.Int(0);

    private static Condition ConditionOf(Relation relation) => relation switch
    {
        Relation.Equal => Condition.Eq,
        Relation.NotEqual => Condition.Ne,
        Relation.Less => Condition.Lt,
        Relation.LessOrEqual => Condition.Le,
        Relation.Greater => Condition.Gt,
        Relation.GreaterOrEqual => Condition.Ge,
        _ => throw Unhandled.Member(relation),
    };

    private static Instruction LowByteOf(Value value) => new(Op.And, value, Value.Int(byte.MaxValue));

    private Value Read(Operand operand) => _variables.Read(operand);

    private Marks ProofOf(Quad quad) => _proved.Contains(quad) ? Marks.Proved : Marks.None;

    private void Write(Quad quad)
    {
        switch (quad.Opcode)
        {
            case Opcode.Copy when quad.Left is Constant { Type.IsArray: true }:
                _variables.Clear(quad.Result!, Marks.None);
                break;
            case Opcode.Copy:
                _variables.Assign(quad.Result!, Read(quad.Left));
                break;
            case Opcode.Load when quad.Result!.Type.IsArray:
                _variables.Assign(quad.Result, Read(quad.Left));
                break;
            case Opcode.Store:
                _variables.Write(Read(quad.Left), quad.Right.Type, Read(quad.Right));
                break;
            case Opcode.CheckPointer:
                CheckNonzero(quad, Read(quad.Left), RuntimeError.NullDereference);
                break;
            case Opcode.Call:
                WriteCall(quad, quad.Callee!);
                break;
            case Opcode.Jump:
                _code.Jump(LabelOf(quad.Target));
                break;
            case Opcode.Branch:
                WriteBranch(quad);
                break;
            case Opcode.Return:
                WriteReturn(quad);
                break;
            case Opcode.Fail:
                _code.Emit(new(Op.Trap) { Error = quad.Error, Handler = LabelOf(quad.Handler) });
                break;
            default:
                _variables.Assign(quad.Result!, Compute(quad, Read(quad.Left), quad.Operands.Length > 1 ? Read(quad.Right) : default));
                break;
        }
    }

    /// <summary>Emits all but the last instruction for a value, and returns that one.</summary>
    private Instruction Compute(Quad quad, Value x, Value y)
    {
        var type = quad.Result!.Type;
        return quad.Opcode switch
        {
            Opcode.Add => Arithmetic(quad, new(Op.Add, x, y)),
            Opcode.Subtract => Arithmetic(quad, new(Op.Subtract, x, y)),
            Opcode.Multiply => Arithmetic(quad, new(Op.Multiply, x, y)),
            Opcode.Divide or Opcode.WholeDivide or Opcode.Remainder => Divide(quad, x, y),
            Opcode.Negate => new(Op.Negate, x),
            Opcode.Not when type.Kind == TypeKind.Bool => new(Op.Subtract, Value.Int(1), x),
            Opcode.Not => new(Op.Compare, x, Zero) { Condition = Condition.Eq },
            Opcode.And => new(Op.And, TruthOf(x, type), TruthOf(y, type)),
            Opcode.Or => new(Op.Or, TruthOf(x, type), TruthOf(y, type)),
            Opcode.Convert => type.Kind == TypeKind.Int ? new(Op.Copy, x) : LowByteOf(x),
            Opcode.Element => Element(quad, x, y),
            Opcode.Load => new(Op.Load, x) { Marks = Layout.CellOf(type).AccessMarks() },
            _ => throw Unhandled.Member(quad.Opcode),
        };
    }

    private Value TruthOf(Value value, TypeSymbol type) => type.Kind == TypeKind.Bool ? value : _code.Compare(Condition.Ne, value, Zero);

    private Instruction Arithmetic(Quad quad, Instruction operation) => quad.Result!.Type.Kind switch
    {
        TypeKind.Int => operation with { Marks = quad.NeverWraps ? Marks.NoWrap : ProofOf(quad) },
        TypeKind.Byte => LowByteOf(_code.Compute(LowType.I32, operation)),
        TypeKind.Real => operation,
        var other => throw Unhandled.Member(other),
    };

    private Instruction Divide(Quad quad, Value x, Value y)
    {
        var isKnown = y is { IsConstant: true, Type: LowType.I32, Bits: not 0 };
        if (quad.IsChecked && !isKnown)
            CheckNonzero(quad, y, RuntimeError.DivisionByZero);

        // LLVM has a shorter multiplication for a dividend whose top bit it sees to be clear.
        if (quad.IsUnsigned && isKnown && !y.IsPowerOfTwo && Module.Machine.HasOptimizer)
            x = _code.Binary(Op.And, x, Value.Int(int.MaxValue));

        var isUnsigned = quad.IsUnsigned || quad.Left.Type.Kind == TypeKind.Byte;
        return (quad.Left.Type.Kind, quad.Opcode) switch
        {
            (TypeKind.Real, Opcode.Remainder) => CallOf(RuntimeLibrary.RealRemainder, x, y),
            (TypeKind.Real, Opcode.WholeDivide) => CallOf(RuntimeLibrary.Truncate, _code.Binary(Op.Divide, x, y)),
            (_, Opcode.Remainder) => new(isUnsigned ? Op.RemainderUnsigned : Op.Remainder, x, y),
            _ => new(isUnsigned ? Op.DivideUnsigned : Op.Divide, x, y),
        };
    }

    private Instruction CallOf(Import import, params Value[] arguments) => new(Op.Call, Module.Add(import)) { Arguments = arguments };

    private void CheckNonzero(Quad quad, Value value, RuntimeError error)
    {
        var zero = Value.Zero(value.Type);
        _code.Emit(new(Op.Check, value, zero) { Condition = Condition.Ne, Error = error, Handler = LabelOf(quad.Handler) });
    }

    private Instruction Element(Quad quad, Value array, Value subscript)
    {
        var type = quad.Left.Type.Element!;
        var stride = Value.Long(Layout.StorageOf(type.Element!).SizeOn(Module.Machine));
        var known = subscript.Bits - type.FirstIndex;
        if (subscript.IsConstant && known >= 0 && known < type.Length)
            return new(Op.Offset, array, Value.Int((int)known), stride) { Marks = Marks.Valid };

        var index = subscript;
        if (type.FirstIndex != 0)
            index = _code.Binary(Op.Subtract, subscript, Value.Int(type.FirstIndex), quad.IsChecked ? ProofOf(quad) : Marks.NoWrap);
        if (!quad.IsChecked)
            return new(Op.Offset, array, index, stride) { Marks = ProofOf(quad) };

        var length = _variables.LengthOf(quad.Left);
        _code.Emit(new(Op.Check, index, length)
        {
            Condition = Condition.Below,
            Error = RuntimeError.IndexOutOfBounds,
            Arguments = [subscript, length],
            ArrayName = quad.ArrayName,
            Handler = LabelOf(quad.Handler),
            Marks = ProofOf(quad),
        });
        return new(Op.Offset, array, index, stride) { Marks = Marks.Unsigned | ProofOf(quad) };
    }

    private void WriteBranch(Quad quad)
    {
        var left = Read(quad.Left);
        var right = Read(quad.Right);
        if (quad.Left.Type.Kind == TypeKind.String)
        {
            left = _code.Compute(LowType.I32, CallOf(RuntimeLibrary.CompareStrings, left, right));
            right = Zero;
        }

        _code.Branch(ConditionOf(quad.Relation), left, right, LabelOf(quad.Target), LabelOf(quad.Otherwise));
    }

    private void WriteCall(Quad quad, RoutineSymbol callee)
    {
        var arguments = new List<Value>();
        if (callee.ResultType.IsArray)
            arguments.Add(_variables.AddressOf(quad.Result!));
        foreach (var (parameter, operand) in callee.Parameters.Zip(quad.Operands))
        {
            arguments.Add(Read(operand));
            if (parameter.Type.IsOpenArray)
                arguments.Add(_variables.LengthOf(operand));
        }

        if (callee.Builtin.MayFail())
            arguments.Add(Value.Int(quad.Line));

        var call = new Instruction(Op.Call, _program.CalleeOf(callee)) { Arguments = [.. arguments], Handler = LabelOf(quad.Handler) };
        if (quad.Result is { Type.IsArray: false })
            _variables.Assign(quad.Result, call);
        else
            _code.Emit(call);
    }
}
