namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// Where a value lives in the interpreter's memory: at a static address, or at an offset in the running frame.
/// Every scalar has a slot of at least four bytes. The default slot can be read, and holds zero.
/// </summary>
internal readonly record struct MemorySlot
{
    private const int InFrameBit = int.MinValue;

    private readonly int _bits;

    private MemorySlot(int bits) => _bits = bits;

    public bool IsInFrame => (_bits & InFrameBit) != 0;

    /// <summary>The bytes from the start of the frame, or else of memory.</summary>
    public int Offset => _bits & ~InFrameBit;

    public static MemorySlot Static(int address) => new(address);

    public static MemorySlot InFrame(int offset) => new(offset | InFrameBit);

    public MemorySlot Plus(int bytes) => new(_bits + bytes);
}
