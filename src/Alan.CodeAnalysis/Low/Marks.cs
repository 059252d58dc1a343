namespace Alan.CodeAnalysis.Low;

/// <summary>What qualifies an instruction. All but the first are hints, which are always safe to ignore.</summary>
[Flags]
internal enum Marks : ushort
{
    None = 0,

    /// <summary>A load or a store of one byte.</summary>
    Byte = 1 << 0,

    /// <summary>The exact result fits its type.</summary>
    NoWrap = 1 << 1,

    /// <summary>An offset whose index has just been compared as an unsigned number, and so is best widened as one.</summary>
    Unsigned = 1 << 2,

    /// <summary>It gives a variable the zero with which each call starts.</summary>
    Initial = 1 << 3,

    /// <summary>A jump into a loop. If its operand is not zero, all that is <see cref="Proved"/> in the loop is safe.</summary>
    Versioned = 1 << 4,

    /// <summary>A check that passes, or arithmetic that does not wrap, if the test before its loop held.</summary>
    Proved = 1 << 5,

    /// <summary>A branch whose condition nearly always holds.</summary>
    Likely = 1 << 6,

    /// <summary>A jump to the top of a loop that seldom runs.</summary>
    Seldom = 1 << 7,

    /// <summary>A jump to the top of a loop that is better left without vector instructions.</summary>
    Scalar = 1 << 8,

    /// <summary>A call whose function is large enough without the callee's body.</summary>
    NoInline = 1 << 9,

    /// <summary>A branch whose condition seldom holds.</summary>
    Unlikely = 1 << 10,

    /// <summary>An offset that is inside its array even if it is computed in a round that would have passed it by.</summary>
    Valid = 1 << 11,

    /// <summary>A jump to the top of a loop in which no round touches what another writes, and the loads and stores of that loop.</summary>
    Parallel = 1 << 12,

    /// <summary>A call that is to be replaced by the callee's body.</summary>
    Inline = 1 << 13,
}
