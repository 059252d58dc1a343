namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Hands out aligned offsets, from 0 up.</summary>
internal struct StackArea
{
    /// <summary>A frame of this size fits no stack. Its code never runs, so what lies beyond may overlap.</summary>
    private const int Boundless = 1 << 30;

    public int Size { get; private set; }

    public int Take(int size) => Take(size, alignment: size);

    public int Take(long size, int alignment)
    {
        var offset = (Size + alignment - 1) / alignment * alignment;
        Size = (int)Math.Min(offset + size, Boundless);
        return offset;
    }
}
