namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>A register of the processor.</summary>
internal readonly record struct MachineRegister(RegisterClass Class, byte Number);
