namespace Alan.CodeAnalysis.Low;

/// <summary>What an instruction does with its operands <c>A</c>, <c>B</c> and <c>C</c>.</summary>
internal enum Op : byte
{
    /// <summary><c>A</c>.</summary>
    Copy,

    // These work on two integers of one size, and wrap; or on two reals.
    Add,
    Subtract,
    Multiply,

    /// <summary>
    /// Truncated, and undefined if an integer <c>B</c> is zero. The least int divided by -1 wraps; on a machine that
    /// cannot do that, a step has made sure that it is never asked to.
    /// </summary>
    Divide,

    // These work on integers alone.
    Remainder,
    DivideUnsigned,
    RemainderUnsigned,
    And,
    Or,

    /// <summary><c>-A</c> for a real.</summary>
    Negate,

    // From 32 bits to 64.
    SignExtend,
    ZeroExtend,

    /// <summary>1 if the condition holds of <c>A</c> and <c>B</c>, else 0.</summary>
    Compare,

    /// <summary><c>B</c> if <c>A</c> is not zero, else <c>C</c>.</summary>
    Select,

    /// <summary>
    /// The address <c>A + B * C</c>, which is inside the object at <c>A</c>. <c>B</c> is not negative, and <c>C</c> is a
    /// constant.
    /// </summary>
    Offset,

    /// <summary>The bytes from the address <c>A</c> to the address <c>B</c>, in 64 bits. Only a target with an optimiser gets it.</summary>
    Distance,

    /// <summary>What is at the address <c>A</c>, plus the constant <c>B</c> if there is one.</summary>
    Load,

    /// <summary>Puts <c>B</c> at the address <c>A</c>, plus the constant <c>C</c> if there is one.</summary>
    Store,

    /// <summary>Copies a constant <c>C</c> bytes from <c>B</c> to <c>A</c>. They may overlap.</summary>
    Move,

    /// <summary>Clears a constant <c>B</c> bytes at <c>A</c>.</summary>
    Zero,

    /// <summary>Calls <c>A</c> with the arguments.</summary>
    Call,

    /// <summary>
    /// Does as <see cref="Trap"/> unless the condition holds of <c>A</c> and <c>B</c>. A step removes it for most machines.
    /// </summary>
    Check,

    /// <summary>Fails if the stack has no room for this function. Only a machine without a guard page has it.</summary>
    CheckStack,

    /// <summary>Tells a debugger that a variable is at <c>B</c>, with the length <c>C</c> if it has one. <c>A</c> numbers it.</summary>
    Describe,

    // These end a block.
    Jump,

    /// <summary>Goes to the target if the condition holds of <c>A</c> and <c>B</c>, else the other way.</summary>
    Branch,

    /// <summary>Returns, with <c>A</c> if the function has a result.</summary>
    Return,

    /// <summary>Raises an error. Its arguments, if it has any, are the index and the length for the message.</summary>
    Trap,
}
