namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>How the operands of a family of instructions are encoded.</summary>
internal enum Pattern : byte
{
    /// <summary>Its size depends on where it is, so the assembler sees to it.</summary>
    Placed,

    /// <summary>The opcode alone.</summary>
    Bare,

    /// <summary>A register's number is added to the opcode.</summary>
    Stack,

    /// <summary>The target is a register, and the source a register or memory.</summary>
    ToRegister,

    /// <summary>The source is a register, and the target a register or memory.</summary>
    FromRegister,

    /// <summary>One register or memory, with a digit that completes the opcode, and perhaps a byte.</summary>
    Unary,

    // Each of these has several opcodes.
    Move,
    Arithmetic,
    Multiply,
    Call,
}
