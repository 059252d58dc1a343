using System.Runtime.InteropServices;

namespace Alan.CodeAnalysis.Low;

/// <summary>An operand. The default is none.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Type">Its type.</param>
/// <param name="Bits">A constant's bits; for any other, its place in its function's or its module's table.</param>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
internal readonly record struct Value(ValueKind Kind, LowType Type, long Bits)
{
    public bool Exists => Kind != ValueKind.None;

    public bool IsRegister => Kind == ValueKind.Register;

    public bool IsConstant => Kind == ValueKind.Constant;

    public bool IsPowerOfTwo => IsConstant && Type.IsInteger() && long.IsPow2(Bits);

    /// <summary>Its place in a table, which is dense and so can index another.</summary>
    public int Index => (int)Bits;

    public static Value Int(int number) => new(ValueKind.Constant, LowType.I32, number);

    public static Value Long(long number) => new(ValueKind.Constant, LowType.I64, number);

    public static Value Real(long bits) => new(ValueKind.Constant, LowType.F64, bits);

    public static Value Zero(LowType type) => new(ValueKind.Constant, type, 0);

    public static Value AddressOf(ValueKind kind, int index) => new(kind, LowType.Ptr, index);
}
