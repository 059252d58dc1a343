using System.Text;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>Asks the loader for functions of kernel32. It is data, since their addresses are written into it.</summary>
/// <remarks><code>
/// │ descriptor │ empty descriptor │ lookup table, 0 │ address table, 0 │ the library's name │ a hint and a name for each function │
/// </code></remarks>
internal static class ImportTable
{
    public const string Name = "__imports";

    /// <summary>The two descriptors.</summary>
    public const int DirectorySize = 40;

    /// <summary>With a function's name, that of the word which gets its address.</summary>
    private const string Prefix = "__imp_";

    // The fields of a descriptor.
    private const int LookupTableField = 0;
    private const int LibraryNameField = 12;
    private const int AddressTableField = 16;

    public static ObjectFile For(ObjectFile user)
    {
        var imports = user.Symbols.Select(symbol => symbol.Name).Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).ToList();
        var tableSize = (imports.Count + 1) * sizeof(long);
        var addressTable = DirectorySize + tableSize;
        var bytes = new List<byte>(new byte[addressTable + tableSize]);
        var relocations = new List<Relocation>();

        // Its addresses count from the start of the image. The table's own symbol is the first.
        void Refer(int field, int target) => relocations.Add(new(field, RelocationKind.Absolute, 0, target - PeWriter.Origin));
        Refer(LookupTableField, DirectorySize);
        Refer(AddressTableField, addressTable);
        Refer(LibraryNameField, bytes.Count);
        bytes.AddRange("kernel32.dll\0"u8);
        foreach (var (index, import) in imports.Index())
        {
            // A name is aligned to two bytes, and follows a hint of two.
            bytes.AddRange(new byte[bytes.Count % 2]);
            Refer(DirectorySize + index * sizeof(long), bytes.Count);
            Refer(addressTable + index * sizeof(long), bytes.Count);
            bytes.AddRange([0, 0, .. Encoding.ASCII.GetBytes(import[Prefix.Length..]), 0]);
        }

        var section = new Section(SectionKind.Data, alignment: sizeof(long), bytes.ToArray(), [.. relocations]);
        var words = imports.Select((import, index) => new Symbol(import, section, addressTable + index * sizeof(long), IsGlobal: true));
        return new([section], [Symbol.OfWhole(Name, section, isGlobal: true), .. words]);
    }
}
