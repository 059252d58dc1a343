namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Hands out aligned offsets, from 0 up.</summary>
internal sealed class StackArea
{
    public int Size { get; private set; }

    public int Take(int size) => Take(size, alignment: size);

    public int Take(long size, int alignment)
    {
        var offset = (Size + alignment - 1) / alignment * alignment;
        Size = checked((int)(offset + size));
        return offset;
    }
}
