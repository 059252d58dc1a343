namespace Alan.CodeAnalysis.Emit.Machine;

internal enum RegisterClass
{
    /// <summary>For integers and pointers.</summary>
    Integer,
    Real,
}
