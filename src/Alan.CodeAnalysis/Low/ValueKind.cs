namespace Alan.CodeAnalysis.Low;

internal enum ValueKind : byte
{
    None,
    Register,
    Constant,

    /// <summary>The address of a stack slot.</summary>
    Slot,

    /// <summary>The address of a global.</summary>
    Global,

    /// <summary>A function of the module, which can only be called.</summary>
    Function,

    /// <summary>A function of the runtime, which can only be called.</summary>
    Import,
}
