using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low;

/// <summary>The named sets of operations, and the sizes of types.</summary>
internal static class LowFacts
{
    public static bool EndsBlock(this Op op) => op is Op.Jump or Op.Branch or Op.Return or Op.Trap;

    public static bool HasCondition(this Op op) => op is Op.Compare or Op.Check or Op.Branch;

    public static bool HasError(this Op op) => op is Op.Check or Op.Trap;

    public static bool IsDivision(this Op op) => op is Op.Divide or Op.Remainder or Op.DivideUnsigned or Op.RemainderUnsigned;

    /// <summary>Whether its result depends on its operands alone.</summary>
    public static bool IsArithmetic(this Op op) =>
        op is Op.Copy or Op.Subtract or Op.Negate or Op.SignExtend or Op.ZeroExtend or Op.Compare or Op.Select or Op.Offset
        || op == Op.Distance || op.IsCommutative() || op.IsDivision();

    public static bool IsCommutative(this Op op) => op is Op.Add or Op.Multiply or Op.And or Op.Or;

    public static bool AccessesCell(this Op op) => op is Op.Load or Op.Store;

    public static bool IsInteger(this LowType type) => type is LowType.I32 or LowType.I64;

    /// <summary>The type that a register needs for a cell.</summary>
    public static LowType InRegister(this LowType cell) => cell == LowType.I8 ? LowType.I32 : cell;

    public static Marks AccessMarks(this LowType cell) => cell == LowType.I8 ? Marks.Byte : Marks.None;

    public static int SizeOn(this LowType type, MachineTraits machine) => type.SizeOn(machine.PointerSize);

    public static int SizeOn(this LowType type, int pointerSize) => type switch
    {
        LowType.I8 => 1,
        LowType.I32 => 4,
        LowType.I64 or LowType.F64 => 8,
        LowType.Ptr => pointerSize,
        _ => throw Unhandled.Member(type),
    };
}
