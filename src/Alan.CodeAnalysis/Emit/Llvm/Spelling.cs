using System.Globalization;
using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>LLVM's words for the low form's.</summary>
internal static class Spelling
{
    public static string Of(LowType type) => type switch
    {
        LowType.None => "void",
        LowType.I8 => "i8",
        LowType.I32 => "i32",
        LowType.I64 => "i64",
        LowType.F64 => "double",
        LowType.Ptr => "ptr",
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    };

    public static string Of(Storage storage) => storage.IsScalar ? Of(storage.Cell) : $"[{storage.Count} x {Of(storage.Cell)}]";

    public static string Of(Reach reach) => reach switch
    {
        Reach.Pure => " readnone willreturn",
        Reach.Reading => " readonly willreturn",
        Reach.Private => " inaccessiblemem_or_argmemonly",
        Reach.Anything => "",
        _ => throw new ArgumentOutOfRangeException(nameof(reach)),
    };

    public static string Of(Pointee? pointee)
    {
        if (pointee is null)
            return "";
        var aliasing = pointee.IsUnaliased ? " noalias" : "";
        return $"{aliasing} align {pointee.Alignment} dereferenceable({pointee.Size})";
    }

    public static string Of(FunctionHints hints)
    {
        (FunctionHints Hint, string Attribute)[] attributes =
        [
            (FunctionHints.Recursive, " \"disable-tail-calls\"=\"true\""),
            (FunctionHints.Inline, " alwaysinline"),
            (FunctionHints.NoInline, " noinline"),
            (FunctionHints.Huge, " optnone"),
        ];
        return string.Concat(attributes.Where(pair => hints.HasFlag(pair.Hint)).Select(pair => pair.Attribute));
    }

    public static string OfInlining(Instruction call)
    {
        if (call.Has(Marks.NoInline))
            return " noinline";
        return call.Has(Marks.Inline) ? " alwaysinline" : "";
    }

    public static string OfConstant(Value constant) => constant.Type switch
    {
        LowType.I32 or LowType.I64 => constant.Bits.ToString(CultureInfo.InvariantCulture),
        LowType.F64 => $"0x{constant.Bits:X16}",
        LowType.Ptr => "null",
        _ => throw new ArgumentOutOfRangeException(nameof(constant)),
    };

    /// <summary>The instruction for an operation on two numbers.</summary>
    public static string OfArithmetic(Op op, LowType type) => (op, type == LowType.F64) switch
    {
        (Op.Add, false) => "add",
        (Op.Subtract, false) => "sub",
        (Op.Multiply, false) => "mul",
        (Op.Divide, false) => "sdiv",
        (Op.Remainder, false) => "srem",
        (Op.DivideUnsigned, false) => "udiv",
        (Op.RemainderUnsigned, false) => "urem",
        (Op.And, false) => "and",
        (Op.Or, false) => "or",
        (Op.Add, true) => "fadd",
        (Op.Subtract, true) => "fsub",
        (Op.Multiply, true) => "fmul",
        (Op.Divide, true) => "fdiv",
        _ => throw new NotSupportedException($"LLVM has no instruction for {op} on {type}."),
    };

    public static string OfComparison(Condition condition, LowType type) => (condition, type == LowType.F64) switch
    {
        (Condition.Eq, false) => "icmp eq",
        (Condition.Ne, false) => "icmp ne",
        (Condition.Lt, false) => "icmp slt",
        (Condition.Le, false) => "icmp sle",
        (Condition.Gt, false) => "icmp sgt",
        (Condition.Ge, false) => "icmp sge",
        (Condition.Below, false) => "icmp ult",
        (Condition.Eq, true) => "fcmp oeq",
        (Condition.Ne, true) => "fcmp une",
        (Condition.Lt, true) => "fcmp olt",
        (Condition.Le, true) => "fcmp ole",
        (Condition.Gt, true) => "fcmp ogt",
        (Condition.Ge, true) => "fcmp oge",
        _ => throw new NotSupportedException($"LLVM has no comparison {condition} on {type}."),
    };
}
