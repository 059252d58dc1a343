using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

internal readonly record struct RegisterMove(MachineRegister Target, MachineRegister Source, LowType Type);
