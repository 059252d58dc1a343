namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>Bytes that the linker places as one.</summary>
internal sealed class Section(SectionKind kind, int alignment, ReadOnlyMemory<byte> contents, Relocation[] relocations)
{
    public SectionKind Kind => kind;

    public int Alignment => alignment;

    public ReadOnlyMemory<byte> Contents => contents;

    public Relocation[] Relocations => relocations;

    public long Size { get; private init; } = contents.Length;

    /// <summary>For a table, how many words of 64 bits its assembly has on a line; else 0.</summary>
    public int WordsInRow { get; init; }

    public static Section OfZeros(long size, int alignment) => new(SectionKind.Zeros, alignment, default, []) { Size = size };
}
