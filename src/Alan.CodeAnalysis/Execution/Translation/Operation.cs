namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// What the interpreter can do in one step. Below, A to E are the fields of an <see cref="Instruction"/>; A is the
/// destination unless said otherwise.
/// </summary>
internal enum Operation : byte
{
    Move4,
    Move8,

    /// <summary>Copies D bytes from the address in B to that in A.</summary>
    CopyBytes,

    /// <summary>Clears D bytes at the address in A.</summary>
    ClearBytes,

    /// <summary>The address of the slot B.</summary>
    SlotAddress,

    /// <summary>The frame in the display cell B, plus the number C.</summary>
    OuterAddress,
    Load1,
    Load4,
    Load8,

    // These store B at the address in A.
    Store1,
    Store4,
    Store8,
    Add,
    Subtract,
    Multiply,

    // The optimizer has promised that these do not wrap. The reference holds it to that.
    AddExact,
    SubtractExact,
    MultiplyExact,
    Divide,
    Remainder,
    LowByte,
    Not,
    And,
    Or,

    /// <summary>The opcode in Detail, on reals.</summary>
    Real,

    /// <summary>
    /// Element C of the array at the address in B, whose length is in D, whose elements take E bytes, and whose first index
    /// is Detail.
    /// </summary>
    Element,
    UncheckedElement,

    // An Element and the load or store through it, as one. A is the destination of a load, or the value of a store.
    LoadElement1,
    LoadElement4,
    StoreElement1,
    StoreElement4,
    CheckPointer,

    // These go to the instruction A. The first six are in the order of Relation.
    JumpIfEqual,
    JumpIfNotEqual,
    JumpIfLess,
    JumpIfLessOrEqual,
    JumpIfGreater,
    JumpIfGreaterOrEqual,
    JumpIfReals,
    JumpIfStrings,
    Jump,

    /// <summary>
    /// Calls the instruction B, with a frame C bytes above this one. D bytes of result go to A; E is the callee's display
    /// cell.
    /// </summary>
    Call,

    /// <summary>Makes sure of B bytes of stack, and clears the D bytes of variables at the slot A.</summary>
    Enter,

    /// <summary>Returns the value in the slot B.</summary>
    Return,

    /// <summary>The library routine in Detail, on the slots B to E.</summary>
    Library,

    /// <summary>Raises the error in Detail.</summary>
    Fail,
    Halt,
}
