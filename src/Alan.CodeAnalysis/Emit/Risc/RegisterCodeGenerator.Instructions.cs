using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Mips;

internal sealed partial class RegisterCodeGenerator
{
    private static NotSupportedException Refusal(object what) => new($"MIPS has no code for {what}.");

    private static Relation RelationOf(Condition condition) => condition switch
    {
        Condition.Eq => Relation.Equal,
        Condition.Ne => Relation.NotEqual,
        Condition.Lt => Relation.Less,
        Condition.Le => Relation.LessOrEqual,
        Condition.Gt => Relation.Greater,
        Condition.Ge => Relation.GreaterOrEqual,
        _ => throw Refusal(condition),
    };

    // Those that trap on overflow are avoided.
    private static string MnemonicOf(Op op) => op switch
    {
        Op.Add => "addu",
        Op.Subtract => "subu",
        Op.Multiply => "mul",
        Op.And => "and",
        Op.Or => "or",
        _ => throw Refusal(op),
    };

    /// <summary>The instruction that holds a constant right operand itself, if there is one.</summary>
    private static (string Mnemonic, long Immediate)? WithImmediate(Op op, long constant) => op switch
    {
        Op.Add when MipsProgram.IsShort(constant) => ("addiu", constant),
        Op.Subtract when MipsProgram.IsShort(-constant) => ("addiu", -constant),
        Op.Multiply when long.IsPow2(constant) => ("sll", long.Log2(constant)),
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
                Assign(instruction.Result, Use(a, "$t8"));
                break;
            case Op.Divide or Op.Remainder:
                mips.Emit("div", Use(a, "$t8"), Use(b, "$t9"));
                Define(instruction.Result, op == Op.Divide ? "mflo" : "mfhi");
                break;
            case Op.Offset when b.IsConstant:
                WriteArithmetic(instruction with { Op = Op.Add, B = Value.Int((int)(b.Bits * c.Bits)) });
                break;
            case Op.Load:
                Define(instruction.Result, isByte ? "lbu" : "lw", AddressOf(instruction));
                break;
            case Op.Store:
                mips.Emit(isByte ? "sb" : "sw", Use(b, "$t8"), AddressOf(instruction));
                break;
            case Op.Call:
                WriteCall(instruction);
                break;
            case Op.CheckStack:
                // The prologue has it.
                break;
            case Op.Jump:
                mips.Emit("j", LabelOf(instruction.Target));
                break;
            case Op.Branch:
                mips.Branch(RelationOf(instruction.Condition), Use(a, "$t8"), Use(b, "$t9"), LabelOf(instruction.Target));
                mips.Emit("j", LabelOf(instruction.Otherwise));
                break;
            case Op.Return:
                WriteReturn(a);
                break;
            case Op.Trap:
                mips.Fail(instruction.Error, instruction.Line);
                break;
            default:
                WriteArithmetic(instruction);
                break;
        }
    }

    private void WriteArithmetic(Instruction operation)
    {
        var mnemonic = MnemonicOf(operation.Op);
        var isSwapped = operation.A.IsConstant && operation.Op is Op.Add or Op.Multiply;
        var left = Use(isSwapped ? operation.B : operation.A, "$t8");
        var right = isSwapped ? operation.A : operation.B;
        if (right.IsConstant && WithImmediate(operation.Op, right.Bits) is { } shorter)
            Define(operation.Result, shorter.Mnemonic, left, MipsProgram.Number(shorter.Immediate));
        else
            Define(operation.Result, mnemonic, left, Use(right, "$t9"));
    }

    private string AddressOf(Instruction access)
    {
        var displacement = (int)access.Displacement;
        return access.A.Kind switch
        {
            ValueKind.Slot => mips.Word("$sp", frame.OffsetOf(access.A) + displacement),
            ValueKind.Global when displacement == 0 => LabelOfGlobal(access.A.Index),
            _ => mips.Word(Use(access.A, "$t9"), displacement),
        };
    }

    private void WriteCall(Instruction call)
    {
        if (module.IsCallOf(call, RuntimeLibrary.ScanInteger))
        {
            mips.Read(call.Line);
        }
        else
        {
            PassArguments(call.Arguments!);
            if (call.A.Kind == ValueKind.Function)
                mips.Emit("jal", LabelOfFunction(call.A.Index));
            else if (module.IsCallOf(call, RuntimeLibrary.WriteLine))
                mips.Print();
            else
                throw Refusal(module.Imports[call.A.Index].Name);
        }

        if (call.Result.Exists)
            Assign(call.Result, "$v0");
    }

    private void PassArguments(Value[] arguments)
    {
        var places = new ArgumentPlaces(Convention);
        foreach (var argument in arguments)
        {
            var place = places.Next(argument.Type);
            if (place.Register is { } register)
                LoadInto(NameOf(register), argument);
            else
                mips.Emit("sw", Use(argument, "$t8"), mips.Word("$sp", place.Offset));
        }
    }
}
