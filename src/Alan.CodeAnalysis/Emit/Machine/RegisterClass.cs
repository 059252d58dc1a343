namespace Alan.CodeAnalysis.Emit.Machine;

internal enum RegisterClass : byte
{
    /// <summary>For integers and pointers.</summary>
    Integer,
    Real,
}
