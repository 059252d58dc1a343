namespace Alan.CodeAnalysis.Execution;

/// <summary>A <see cref="MemorySlot"/> as a host address. Adding the running frame through a mask saves a branch.</summary>
internal readonly unsafe struct LinkedSlot(MemorySlot slot, byte* memory)
{
    public readonly byte* Base = memory + slot.Offset;

    /// <summary>All ones for a slot in the frame, and zero for a static one.</summary>
    public readonly nint FrameMask = slot.IsInFrame ? -1 : 0;
}
