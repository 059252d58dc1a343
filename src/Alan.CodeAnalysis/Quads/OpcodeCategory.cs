namespace Alan.CodeAnalysis.Quads;

/// <summary>What a pass must know of an opcode before it moves, merges or removes a quad.</summary>
internal enum OpcodeCategory
{
    /// <summary>The result depends on the operands alone, and is a constant if they are.</summary>
    Computation,

    /// <summary>The result is an address that depends on the operands alone.</summary>
    Addressing,

    /// <summary>The result depends on memory too.</summary>
    MemoryRead,

    /// <summary>The quad must run even if nothing reads its result.</summary>
    Effect,

    /// <summary>The quad ends its block.</summary>
    Terminator,
}
