using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A call of a library routine. None takes more than one scalar and two arrays.</summary>
internal sealed record LibraryCall(Builtin Builtin, MemorySlot Scalar, LibraryCall.ArraySlots? First, LibraryCall.ArraySlots? Second)
{
    /// <summary>The slots that hold the address and the length of an array of bytes.</summary>
    public readonly record struct ArraySlots(MemorySlot Address, MemorySlot Length);
}
