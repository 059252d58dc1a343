using System.Runtime.InteropServices;
using System.Text;
using static Alan.CodeAnalysis.Emit.Native.Elf;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>Reads an object file that a tool of ours made, and so trusts it.</summary>
internal sealed class ElfReader
{
    private readonly byte[] _file;
    private readonly SectionHeader[] _headers;

    private ElfReader(byte[] file)
    {
        var header = MemoryMarshal.Read<Header>(file);
        _file = file;
        _headers = MemoryMarshal.Cast<byte, SectionHeader>(file.AsSpan((int)header.SectionsOffset))[..header.SectionCount].ToArray();
    }

    /// <exception cref="NotSupportedException">It has a relocation that static code for x86-64 does not need.</exception>
    public static ObjectFile Read(byte[] file)
    {
        var reader = new ElfReader(file);
        var sections = new Section?[reader._headers.Length];
        for (var index = 0; index < sections.Length; index++)
            sections[index] = reader.ReadSection(index);
        return new([.. sections.OfType<Section>()], reader.ReadSymbols(sections));
    }

    private static RelocationKind KindOf(RelocationType type) => type switch
    {
        RelocationType.Relative32 or RelocationType.Call32 => RelocationKind.Relative,
        RelocationType.Absolute32 or RelocationType.Absolute32Signed => RelocationKind.Absolute,
        RelocationType.Absolute64 => RelocationKind.Pointer,
        _ => throw new NotSupportedException($"The linker does not know relocations of type {(int)type}."),
    };

    private static SectionKind KindOf(SectionUse use)
    {
        if (use.HasFlag(SectionUse.Run))
            return SectionKind.Code;
        return use.HasFlag(SectionUse.Written) ? SectionKind.Data : SectionKind.Constants;
    }

    private Memory<byte> BytesOf(SectionHeader header) => _file.AsMemory((int)header.Offset, (int)header.Size);

    private ReadOnlySpan<T> EntriesOf<T>(SectionHeader header) where T : struct => MemoryMarshal.Cast<byte, T>(BytesOf(header).Span);

    /// <summary>Null for one that a running program does not need.</summary>
    private Section? ReadSection(int index)
    {
        var header = _headers[index];
        var alignment = (int)Math.Max(header.Alignment, 1);
        if (!header.Use.HasFlag(SectionUse.Loaded))
            return null;
        if (header.Type == SectionType.Zeros)
            return Section.OfZeros(header.Size, alignment);
        return header.Type == SectionType.Bytes ? new(KindOf(header.Use), alignment, BytesOf(header), RelocationsOf(index)) : null;
    }

    private Relocation[] RelocationsOf(int section)
    {
        var table = Array.Find(_headers, header => header.Type == SectionType.Relocations && header.Info == section);
        var relocations = new List<Relocation>();
        foreach (var entry in EntriesOf<RelocationEntry>(table))
            relocations.Add(new((int)entry.Offset, KindOf(entry.Type), entry.Symbol, checked((int)entry.Addend)));
        return [.. relocations];
    }

    private List<Symbol> ReadSymbols(Section?[] sections)
    {
        var table = Array.Find(_headers, header => header.Type == SectionType.Symbols);
        var names = BytesOf(_headers[table.Link]).Span;
        var symbols = new List<Symbol>();
        foreach (var entry in EntriesOf<SymbolEntry>(table))
        {
            var name = names[entry.Name..];
            var section = entry.Section < sections.Length ? sections[entry.Section] : null;
            var spelling = Encoding.UTF8.GetString(name[..name.IndexOf((byte)0)]);
            symbols.Add(new(spelling, section, entry.Value, entry.Size, !entry.IsLocal) { IsWeak = entry.IsWeak });
        }

        return symbols;
    }
}
