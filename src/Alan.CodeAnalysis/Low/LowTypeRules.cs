using Alan.CodeAnalysis.Quads;
using static Alan.CodeAnalysis.Low.LowType;

namespace Alan.CodeAnalysis.Low;

/// <summary>The operands and the result that each operation must have.</summary>
internal readonly struct LowTypeRules(Module module, Function function)
{
    public bool Hold(Instruction instruction)
    {
        var op = instruction.Op;
        var hasItsCondition = op.HasCondition() == (instruction.Condition != Condition.None);
        var hasItsError = op.HasError() == (instruction.Error != RuntimeError.None);
        var hasIndexAndLength = op.HasError() && instruction.Arguments is [{ Type: I32 }, { Type: I32 }];
        var hasItsDetails = op == Op.Call || instruction.Arguments is null || hasIndexAndLength;
        return hasItsCondition && hasItsError && hasItsDetails && HoldOfTypes(instruction);
    }

    private static bool IsNumber(LowType type) => type.IsInteger() || type == F64;

    private static bool IsSize(Value value) => value is { IsConstant: true, Type: I64, Bits: >= 0 };

    private static bool CanCompare(Instruction instruction) => instruction.A.Type == instruction.B.Type && instruction.Condition switch
    {
        Condition.Eq or Condition.Ne => instruction.A.Exists,
        Condition.Below => instruction.A.Type.IsInteger(),
        _ => IsNumber(instruction.A.Type),
    };

    private bool HoldOfTypes(Instruction instruction)
    {
        var (op, a, b, c) = instruction;
        var result = instruction.Result.Type;
        bool Are(LowType first, LowType second = None, LowType third = None) => a.Type == first && b.Type == second && c.Type == third;
        bool FitsCell(LowType type) => type != None && (type == I32 || !instruction.Has(Marks.Byte));

        return op switch
        {
            Op.Copy => result != None && Are(result),
            Op.Add or Op.Subtract or Op.Multiply or Op.Divide => IsNumber(result) && Are(result, result),
            Op.Remainder or Op.DivideUnsigned or Op.RemainderUnsigned or Op.And or Op.Or => result.IsInteger() && Are(result, result),
            Op.Negate => result == F64 && Are(F64),
            Op.SignExtend or Op.ZeroExtend => result == I64 && Are(I32),
            Op.Compare => result == I32 && CanCompare(instruction),
            Op.Select => result != None && Are(I32, result, result),
            Op.Offset => result == Ptr && Are(Ptr, I32, I64) && IsSize(c),
            Op.Distance => result == I64 && Are(Ptr, Ptr),
            Op.Load => FitsCell(result) && a.Type == Ptr && (!b.Exists || IsSize(b)),
            Op.Call => IsRightCall(instruction),
            _ when result != None => false,
            Op.Store => FitsCell(b.Type) && a.Type == Ptr && (!c.Exists || IsSize(c)),
            Op.Move => Are(Ptr, Ptr, I64) && IsSize(c),
            Op.Zero => Are(Ptr, I64) && IsSize(b),
            Op.Check or Op.Branch => CanCompare(instruction),
            Op.Describe => a.IsConstant && (Are(I32, Ptr) || Are(I32, Ptr, I32)),
            Op.Jump => Are(instruction.Has(Marks.Versioned) ? I32 : None),
            Op.Return => Are(function.Result),
            Op.CheckStack or Op.Trap => Are(None),
            _ => throw Unhandled.Member(op),
        };
    }

    private bool IsRightCall(Instruction call)
    {
        var parameters = call.A.Kind switch
        {
            ValueKind.Import => module.Imports[call.A.Index].Parameters,
            ValueKind.Function => module.Functions[call.A.Index].Parameters.Select(parameter => parameter.Register.Type),
            _ => null,
        };
        if (parameters is null || call.Arguments is null)
            return false;
        var takesResult = !call.Result.Exists || call.Result.Type == module.ResultOf(call.A);
        return takesResult && parameters.SequenceEqual(call.Arguments.Select(argument => argument.Type));
    }
}
