namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>The system calls that have the same numbers in SPIM, MARS and RARS.</summary>
internal enum Service
{
    PrintInteger = 1,
    ReadInteger = 5,
    Allocate = 9,
    Exit = 10,
    PrintCharacter = 11,
}
