namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Where a value is: in a register of the processor, or else at an offset from the stack pointer.</summary>
internal readonly record struct Place(MachineRegister? Register, int Offset = 0);
