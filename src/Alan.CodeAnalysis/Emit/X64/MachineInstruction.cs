namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>One instruction. The target is what it changes, or its only operand; the listing has it last.</summary>
internal readonly record struct MachineInstruction(Mnemonic Mnemonic, Width Width, Operand Target = default, Operand Source = default)
{
    public ConditionCode Condition { get; init; }

    /// <summary>The line of the source; 0 in a prologue.</summary>
    public int Line { get; init; }

    /// <summary>For a call that a run-time error mentions, the place of its <see cref="Mention"/> among the function's, from 1.</summary>
    public int Mention { get; init; }

    public bool IsJump => Mnemonic is Mnemonic.Jump or Mnemonic.JumpIf;

    /// <summary>The label that it is, or jumps to.</summary>
    public int Label => (int)Target.Number;
}
