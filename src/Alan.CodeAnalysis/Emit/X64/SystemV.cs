using Alan.CodeAnalysis.Emit.Machine;
using static Alan.CodeAnalysis.Emit.X64.Register;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>
/// The calling convention of the System V ABI, which is the runtime's. Two registers of each class are never allocated:
/// <c>rax</c> and <c>rdx</c>, which division needs anyway, and the last two for reals.
/// </summary>
internal static class SystemV
{
    private const int RealArguments = 8;
    private const int AllocatedReals = 14;

    /// <summary>With <c>rbp</c> as a frame pointer, by which a debugger finds the callers.</summary>
    public static CallingConvention WithFramePointer { get; } = Saving(Rbx, R12, R13, R14, R15);

    public static CallingConvention WithoutFramePointer { get; } = Saving(Rbx, Rbp, R14, R15, R12, R13);

    private static CallingConvention Saving(params Register[] calleeSaved)
    {
        var integers = new RegisterFile(
            callerSaved: NumbersOf(Rcx, Rsi, Rdi, R8, R9, R10, R11),
            calleeSaved: NumbersOf(calleeSaved),
            arguments: NumbersOf(Rdi, Rsi, Rdx, Rcx, R8, R9));
        var reals = new RegisterFile(callerSaved: First(AllocatedReals), calleeSaved: [], arguments: First(RealArguments));
        return new(integers, reals, WordSize: sizeof(long), StackAlignment: 16) { ReturnAddressSize = sizeof(long) };
    }

    private static byte[] NumbersOf(params Register[] registers) => Array.ConvertAll(registers, RegisterFacts.Number);

    private static byte[] First(int count) => [.. Enumerable.Range(0, count).Select(number => (byte)number)];
}
