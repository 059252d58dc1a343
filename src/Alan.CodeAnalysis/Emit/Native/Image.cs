using System.Buffers.Binary;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>Links object files: gives every section an address, and fills in what refers to one.</summary>
internal sealed class Image
{
    public const int PageSize = 4096;

    /// <summary>Code addresses its data with 32 bits, and may add a constant.</summary>
    private const long AddressLimit = (1L << 31) - (1 << 25);

    private static readonly SectionKind[] Order = [SectionKind.Constants, SectionKind.Code, SectionKind.Data, SectionKind.Zeros];

    private readonly ObjectFile[] _files;
    private readonly Dictionary<Section, long> _addresses = [];
    private readonly Dictionary<string, long> _globals = [];
    private readonly List<Segment> _segments = [];

    /// <param name="files">The object files.</param>
    /// <param name="start">The first address that is free.</param>
    /// <exception cref="ToolchainException">The program is too large.</exception>
    public Image(ObjectFile[] files, long start)
    {
        _files = files;
        foreach (var kind in Order)
        {
            // Pages have the permissions of one segment. Zeros have those of data, and so follow it at once.
            var startsPage = kind is SectionKind.Code or SectionKind.Data;
            _segments.Add(Place(kind, AlignUp(start, startsPage ? PageSize : 1)));
            start = _segments[^1].End;
        }

        if (start > AddressLimit)
            throw new ToolchainException("the program's code and variables need more than 2 GiB");
        foreach (var symbol in Symbols.Where(symbol => symbol.IsGlobal))
            Define(symbol.Name, AddressOf(symbol));
    }

    /// <summary>In the order of their addresses.</summary>
    public IReadOnlyList<Segment> Segments => _segments;

    /// <summary>All that have a name and a place.</summary>
    public IEnumerable<Symbol> Symbols =>
        _files.SelectMany(file => file.Symbols).Where(symbol => symbol.Section is not null && symbol.Name.Length > 0);

    public Segment this[SectionKind kind] => _segments.Find(segment => segment.Kind == kind);

    public static long AlignUp(long address, int alignment) => (address + alignment - 1) / alignment * alignment;

    public void Define(string name, long address) => _globals.Add(name, address);

    public long AddressOf(Symbol symbol)
    {
        if (symbol.Section is { } section)
            return _addresses[section] + symbol.Offset;
        return symbol.IsWeak ? _globals.GetValueOrDefault(symbol.Name) : AddressOf(symbol.Name);
    }

    public long AddressOf(string name) =>
        _globals.TryGetValue(name, out var address) ? address : throw new InvalidOperationException($"Nothing defines {name}.");

    /// <summary>Writes all but the zeros into a picture of the memory from an address on.</summary>
    public void CopyTo(Span<byte> memory, long origin)
    {
        foreach (var file in _files)
        {
            var symbolAddresses = new long?[file.Symbols.Count];
            foreach (var section in file.Sections.Where(section => section.Kind != SectionKind.Zeros))
            {
                var address = _addresses[section];
                var bytes = memory[(int)(address - origin)..];
                section.Contents.Span.CopyTo(bytes);
                foreach (var (offset, kind, symbol, addend) in section.Relocations)
                {
                    symbolAddresses[symbol] ??= AddressOf(file.Symbols[symbol]);
                    Fill(bytes[offset..], address + offset, kind, symbolAddresses[symbol]!.Value + addend);
                }
            }
        }
    }

    private static void Fill(Span<byte> field, long fieldAddress, RelocationKind kind, long address)
    {
        var value = kind == RelocationKind.Relative ? address - fieldAddress : address;
        if (kind == RelocationKind.Pointer)
            BinaryPrimitives.WriteInt64LittleEndian(field, value);
        else
            BinaryPrimitives.WriteInt32LittleEndian(field, checked((int)value));
    }

    private Segment Place(SectionKind kind, long start)
    {
        var end = start;
        foreach (var section in _files.SelectMany(file => file.Sections).Where(section => section.Kind == kind))
        {
            _addresses[section] = AlignUp(end, section.Alignment);
            end = _addresses[section] + section.Size;
        }

        return new(kind, start, end - start);
    }
}
