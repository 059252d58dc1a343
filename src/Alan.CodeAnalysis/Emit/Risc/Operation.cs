namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>What a <see cref="Line"/> does. Every machine has each, under a name of its own, and arithmetic wraps.</summary>
internal enum Operation
{
    Label,

    /// <summary>An instruction or a directive of one machine. Its mnemonic is its first operand.</summary>
    Other,
    Add,
    AddImmediate,
    Subtract,
    Multiply,
    ShiftLeftImmediate,
    And,
    Or,
    XorImmediate,
    Move,
    LoadImmediate,
    LoadAddress,

    // The second operand of these is `offset(register)`, or a label.
    LoadWord,
    LoadByte,
    StoreWord,
    StoreByte,
    Branch,
    Jump,
    Call,
    JumpToRegister,
    CallRegister,
    SystemCall,
}
