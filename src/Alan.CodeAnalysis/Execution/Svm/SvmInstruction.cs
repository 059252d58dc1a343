namespace Alan.CodeAnalysis.Execution;

/// <summary>An instruction, and the line that it was written on.</summary>
internal readonly record struct SvmInstruction(SvmOpcode Opcode, int Line)
{
    public SvmRegister First { get; init; }

    public SvmRegister Second { get; init; }

    /// <summary>Its number, or the address of its label.</summary>
    public int Number { get; init; }
}
