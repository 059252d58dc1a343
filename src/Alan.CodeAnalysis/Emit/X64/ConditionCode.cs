namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>A test of the flags, by the processor's number for it.</summary>
internal enum ConditionCode : byte
{
    None = 0,
    Below = 0x2,
    AboveOrEqual = 0x3,
    Equal = 0x4,
    NotEqual = 0x5,
    BelowOrEqual = 0x6,
    Above = 0x7,
    Less = 0xC,
    GreaterOrEqual = 0xD,
    LessOrEqual = 0xE,
    Greater = 0xF,
}
