using System.Runtime.CompilerServices;

namespace Alan.CodeAnalysis.Execution;

/// <summary>The running frame, through which the inner loop reaches all slots. It is one word, and lives in a register.</summary>
internal readonly unsafe struct Frame(nint address)
{
    /// <summary>Where it starts in the interpreter's memory.</summary>
    public int Address => (int)address;

    /// <summary>The four bytes of a slot.</summary>
    public ref int this[in LinkedSlot slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref *(int*)PointerTo(slot);
    }

    /// <summary>The eight bytes of a slot for a real, a string or a pointer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref long Wide(in LinkedSlot slot) => ref *(long*)PointerTo(slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* PointerTo(in LinkedSlot slot) => slot.Base + (address & slot.FrameMask);
}
