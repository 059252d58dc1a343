namespace Alan.CodeAnalysis.Low;

/// <summary>The type of a value, or of a cell of memory.</summary>
internal enum LowType : byte
{
    /// <summary>The result of a function that has none.</summary>
    None,

    /// <summary>Only in memory. In a register a byte is an <see cref="I32"/> from 0 to 255.</summary>
    I8,
    I32,
    I64,
    F64,
    Ptr,
}
