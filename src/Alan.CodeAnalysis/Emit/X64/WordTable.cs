using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>Makes a section of numbers and addresses, each of 64 bits.</summary>
internal sealed class WordTable(int wordsInRow)
{
    private readonly ByteBuffer _bytes = new();
    private readonly List<Relocation> _relocations = [];

    /// <summary>The bytes so far.</summary>
    public int Size => _bytes.Length;

    public void Add(long word) => _bytes.AppendBits(word);

    public void AddAddress(int symbol, int addend = 0)
    {
        _relocations.Add(new(_bytes.Length, RelocationKind.Pointer, symbol, addend));
        Add(0);
    }

    public Section ToSection(SectionKind kind) =>
        new(kind, alignment: sizeof(long), _bytes.Span.ToArray(), [.. _relocations]) { WordsInRow = wordsInRow };
}
