using Alan.CodeAnalysis.Emit.Machine;

namespace Alan.CodeAnalysis.Emit.X64;

internal static class RegisterFacts
{
    private const int NumberMask = 0xF;

    public static byte Number(this Register register) => (byte)((int)register & NumberMask);

    public static bool IsReal(this Register register) => ((int)register & (int)Register.Xmm0) != 0;

    public static Register ToX64(this MachineRegister register) =>
        (register.Class == RegisterClass.Real ? Register.Xmm0 : Register.Rax) + register.Number;

    public static MachineRegister ToMachine(this Register register) =>
        new(register.IsReal() ? RegisterClass.Real : RegisterClass.Integer, register.Number());
}
