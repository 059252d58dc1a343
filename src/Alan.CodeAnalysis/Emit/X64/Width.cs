namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>The size of an instruction's integer operands. The value is their bytes.</summary>
internal enum Width : byte
{
    /// <summary>The mnemonic says it.</summary>
    Implied = 0,
    Byte = 1,
    Int = 4,
    Long = 8,
}
