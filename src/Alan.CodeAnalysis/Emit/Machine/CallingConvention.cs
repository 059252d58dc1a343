using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>How the functions of a target call each other.</summary>
/// <param name="Integers">The registers for integers and pointers.</param>
/// <param name="Reals">Those for reals.</param>
/// <param name="WordSize">The least that an argument or a saved register takes on the stack.</param>
/// <param name="StackAlignment">What the stack pointer is a multiple of at a call.</param>
internal sealed record CallingConvention(RegisterFile Integers, RegisterFile Reals, int WordSize, int StackAlignment)
{
    /// <summary>The bytes that a call itself pushes.</summary>
    public int ReturnAddressSize { get; init; }

    public static RegisterClass ClassOf(LowType type) => type == LowType.F64 ? RegisterClass.Real : RegisterClass.Integer;

    public RegisterFile FileOf(RegisterClass kind) => kind == RegisterClass.Real ? Reals : Integers;

    /// <summary>The bytes that a register of a class takes on the stack.</summary>
    public int SizeOf(RegisterClass kind) => kind == RegisterClass.Real ? sizeof(double) : WordSize;
}
