namespace Alan.CodeAnalysis.Execution;

/// <summary>An instruction with its registers, its number or address, and the line that it was written on.</summary>
internal readonly record struct SvmInstruction(SvmOpcode Opcode, byte R, byte Q, int N, int Line);
