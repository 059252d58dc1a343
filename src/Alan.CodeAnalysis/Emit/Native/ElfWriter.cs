using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Alan.CodeAnalysis.Quads;
using static Alan.CodeAnalysis.Emit.Native.Elf;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>Writes a static executable. Up to its tables, the file is a picture of the program's memory.</summary>
/// <remarks><code>
/// │ headers, constants │ code         │ data (zeros follow) │ symbols │ names │ section headers │
/// │ read               │ read, run    │ read, write         │ only for debuggers and profilers  │
/// </code></remarks>
internal sealed class ElfWriter
{
    private const long Origin = 0x400000;
    private const int SegmentCount = 4;

    /// <summary>The bytes <c>\x7F E L F</c>, then 64 bits, little-endian, version 1.</summary>
    private const long Identity = 0x00_01_01_02_464C457F;
    private const ushort Executable = 2;
    private const ushort X64 = 62;

    private readonly Image _image;

    /// <summary>One table serves sections and symbols.</summary>
    private readonly ArrayBufferWriter<byte> _names = new();
    private readonly List<SectionHeader> _sections = [default];
    private readonly List<SymbolEntry> _symbols = [default];

    private ElfWriter(Image image)
    {
        _image = image;
        AddName("");
    }

    public static long FirstFreeAddress => Origin + Unsafe.SizeOf<Header>() + SegmentCount * Unsafe.SizeOf<SegmentHeader>();

    public static byte[] Write(Image image, long entry) => new ElfWriter(image).Write(entry);

    private static SegmentHeader Loaded(long address, long fileEnd, long memoryEnd, Permissions permissions) =>
        new(SegmentType.Loaded, permissions, address - Origin, address, address, fileEnd - address, memoryEnd - address, Image.PageSize);

    private static (string Name, SectionType Type, SectionUse Use) Describe(SectionKind kind) => kind switch
    {
        SectionKind.Constants => (".rodata", SectionType.Bytes, SectionUse.Loaded),
        SectionKind.Code => (".text", SectionType.Bytes, SectionUse.Loaded | SectionUse.Run),
        SectionKind.Data => (".data", SectionType.Bytes, SectionUse.Loaded | SectionUse.Written),
        SectionKind.Zeros => (".bss", SectionType.Zeros, SectionUse.Loaded | SectionUse.Written),
        _ => throw Unhandled.Member(kind),
    };

    private static void Put<T>(byte[] file, long offset, params ReadOnlySpan<T> entries) where T : struct =>
        MemoryMarshal.AsBytes(entries).CopyTo(file.AsSpan((int)offset));

    private byte[] Write(long entry)
    {
        AddSectionsAndSymbols();
        var symbols = AddSymbolTable(Image.AlignUp(_image[SectionKind.Data].End - Origin, sizeof(long)));
        var names = AddNameTable(symbols.Offset + symbols.Size);
        var sectionsOffset = Image.AlignUp(names.Offset + names.Size, sizeof(long));

        var file = new byte[sectionsOffset + _sections.Count * Unsafe.SizeOf<SectionHeader>()];
        var header = HeaderFor(entry, sectionsOffset);
        Put(file, 0, header);
        Put<SegmentHeader>(file, header.SegmentsOffset, Segments());
        _image.CopyTo(file, Origin);
        Put<SymbolEntry>(file, symbols.Offset, CollectionsMarshal.AsSpan(_symbols));
        Put(file, names.Offset, _names.WrittenSpan);
        Put<SectionHeader>(file, sectionsOffset, CollectionsMarshal.AsSpan(_sections));
        return file;
    }

    private Header HeaderFor(long entry, long sectionsOffset) => new()
    {
        Identity = Identity,
        Type = Executable,
        Machine = X64,
        Version = 1,
        Entry = entry,
        HeaderSize = (ushort)Unsafe.SizeOf<Header>(),
        SegmentsOffset = Unsafe.SizeOf<Header>(),
        SegmentHeaderSize = (ushort)Unsafe.SizeOf<SegmentHeader>(),
        SegmentCount = SegmentCount,
        SectionsOffset = sectionsOffset,
        SectionHeaderSize = (ushort)Unsafe.SizeOf<SectionHeader>(),
        SectionCount = (ushort)_sections.Count,
        SectionOfNames = (ushort)(_sections.Count - 1),
    };

    // Without the last, the kernel may let the stack be run.
    private SegmentHeader[] Segments()
    {
        var constants = _image[SectionKind.Constants];
        var code = _image[SectionKind.Code];
        var data = _image[SectionKind.Data];
        return
        [
            Loaded(Origin, constants.End, constants.End, Permissions.Read),
            Loaded(code.Address, code.End, code.End, Permissions.Read | Permissions.Run),
            Loaded(data.Address, data.End, _image[SectionKind.Zeros].End, Permissions.Read | Permissions.Write),
            new() { Type = SegmentType.Stack, Permissions = Permissions.Read | Permissions.Write },
        ];
    }

    private int AddName(string name)
    {
        var offset = _names.WrittenCount;
        Encoding.UTF8.GetBytes(name, _names);
        _names.Write([(byte)0]);
        return offset;
    }

    private void AddSectionsAndSymbols()
    {
        foreach (var (kind, address, size) in _image.Segments)
        {
            var (name, type, use) = Describe(kind);
            var info = kind == SectionKind.Code ? SymbolEntry.LocalFunction : SymbolEntry.LocalData;
            foreach (var symbol in _image.Symbols.Where(symbol => symbol.Section!.Kind == kind))
                _symbols.Add(new(AddName(symbol.Name), info, Other: 0, (ushort)_sections.Count, _image.AddressOf(symbol), symbol.Size));
            _sections.Add(new(AddName(name), type, use, address, address - Origin, size, Link: 0, Info: 0, Alignment: 1, EntrySize: 0));
        }
    }

    // It links to its names, which come next, and says how many of its symbols are local.
    private SectionHeader AddSymbolTable(long offset)
    {
        _sections.Add(new()
        {
            Name = AddName(".symtab"),
            Type = SectionType.Symbols,
            Offset = offset,
            Size = _symbols.Count * Unsafe.SizeOf<SymbolEntry>(),
            Link = _sections.Count + 1,
            Info = _symbols.Count,
            Alignment = sizeof(long),
            EntrySize = Unsafe.SizeOf<SymbolEntry>(),
        });
        return _sections[^1];
    }

    private SectionHeader AddNameTable(long offset)
    {
        var name = AddName(".strtab");
        _sections.Add(new() { Name = name, Type = SectionType.Strings, Offset = offset, Size = _names.WrittenCount, Alignment = 1 });
        return _sections[^1];
    }
}
