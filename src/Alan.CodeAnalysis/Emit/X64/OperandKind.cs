namespace Alan.CodeAnalysis.Emit.X64;

internal enum OperandKind : byte
{
    None,
    Register,

    /// <summary>A number, or a symbol's address.</summary>
    Immediate,

    /// <summary>What is at <c>symbol + number + base + index * scale</c>. Any part may be absent.</summary>
    Memory,

    /// <summary>That sum itself, which only <c>lea</c> takes.</summary>
    Address,

    /// <summary>A place in the same function.</summary>
    Label,

    /// <summary>A function, to call or to jump to.</summary>
    Function,
}
