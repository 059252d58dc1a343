namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>What changes the machine code, besides the IR.</summary>
internal sealed record LlvmOptions(bool Optimize, string? Cpu, Action<string>? Log)
{
    /// <summary>Null for this machine.</summary>
    public string? Triple { get; init; }

    public bool IsPositionIndependent { get; init; }
}
