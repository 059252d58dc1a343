namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>What changes the IR and the machine code, besides the quads.</summary>
internal sealed record LlvmOptions(bool Optimize, bool DebugInfo, string? Cpu, Action<string>? Log);
