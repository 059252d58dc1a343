namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>What changes the IR and the machine code, besides the quads.</summary>
internal sealed record LlvmOptions(bool Optimize, DebugLevel Debug, string? Cpu, Action<string>? Log);
