namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// What the interpreter can do in one step, in terms of the fields of an <see cref="Instruction"/>. A value goes to
/// <c>Result</c>, and a number in a name counts bytes.
/// </summary>
internal enum Operation : byte
{
    // Left itself.
    Move4,
    Move8,

    /// <summary>Copies Size bytes to the address in Left from that in Right.</summary>
    CopyBytes,

    /// <summary>Clears Size bytes at the address in Left.</summary>
    ClearBytes,

    /// <summary>The address of the slot Left.</summary>
    SlotAddress,

    /// <summary>The address of the frame in DisplayCell, plus Offset.</summary>
    OuterAddress,

    // What is at the address in Left.
    Load1,
    Load4,
    Load8,

    // These store Right at the address in Left.
    Store1,
    Store4,
    Store8,

    // Arithmetic on the integers Left and Right.
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    LowByte,
    Not,
    And,
    Or,

    // The optimizer has promised that these do not wrap. The reference holds it to that.
    AddExact,
    SubtractExact,
    MultiplyExact,

    /// <summary>RealOpcode, on the reals Left and Right.</summary>
    Real,

    /// <summary>The address of element Right of the array at the address in Left: Length elements of Size bytes from FirstIndex.</summary>
    Element,
    UncheckedElement,

    // An Element and the load, or the store of StoredValue, through it.
    LoadElement1,
    LoadElement4,
    StoreElement1,
    StoreElement4,

    /// <summary>Fails if Left is null.</summary>
    CheckPointer,

    // These go to Target if Relation holds of Left and Right. For integers each relation has an operation of its own.
    JumpIfEqual,
    JumpIfNotEqual,
    JumpIfLess,
    JumpIfLessOrEqual,
    JumpIfGreater,
    JumpIfGreaterOrEqual,
    JumpIfReals,
    JumpIfStrings,
    Jump,

    /// <summary>Calls Target with a frame Offset bytes above this one, which it puts in DisplayCell. The result has Size bytes.</summary>
    Call,

    /// <summary>Makes sure of StackNeeded bytes, and clears the Size bytes of variables at the slot Left.</summary>
    Enter,

    /// <summary>Returns Left, if the call wants a result.</summary>
    Return,

    /// <summary>Returns the array at the address in Left.</summary>
    ReturnArray,

    /// <summary>Makes LibraryCall. The result has Size bytes.</summary>
    Library,

    /// <summary>Calls the host's routine of HostSite.</summary>
    Host,

    /// <summary>Raises Error.</summary>
    Fail,
    Halt,

    /// <summary>Pauses the run. A stepper puts it over other instructions, in its own linked code.</summary>
    Break,
}
