using System.Reflection.PortableExecutable;
using System.Text;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>Writes a PE32+ executable for the console, at a fixed address. The file is a picture of the program's memory.</summary>
/// <remarks><code>
/// │ headers │ constants │ code      │ data and imports (zeros follow) │
/// │ read    │ read      │ read, run │ read, write                     │
/// </code></remarks>
internal sealed class PeWriter(Image image, BinaryWriter file)
{
    public const int Origin = 0x400000;
    public const int FirstFreeAddress = Origin + Image.PageSize;

    /// <summary>As on Linux. Windows gives it page by page, as each next one is touched.</summary>
    private const long StackSize = 513 << 20;
    private const long FirstStackSize = 256 << 10;
    private const long HeapSize = 1 << 20;

    private const int DosHeaderSize = 64;
    private const ushort SectionCount = 3;
    private const ushort OptionalHeaderSize = 240;
    private const int DirectoryCount = 16;
    private const int ImportDirectory = 1;

    /// <summary>Windows Vista.</summary>
    private const ushort OldestSystem = 6;

    private Segment Code => image[SectionKind.Code];

    private Segment Data => image[SectionKind.Data];

    public static byte[] Write(Image image, long entry)
    {
        var bytes = new byte[WholePages(image[SectionKind.Data].End - Origin)];
        image.CopyTo(bytes, Origin);
        using var file = new BinaryWriter(new MemoryStream(bytes));
        var writer = new PeWriter(image, file);
        writer.WriteFileHeader();
        writer.WriteOptionalHeader(entry);
        writer.WriteSectionHeaders();
        return bytes;
    }

    private static int WholePages(long size) => (int)Image.AlignUp(size, Image.PageSize);

    private static int Relative(long address) => (int)(address - Origin);

    private void Skip(int bytes) => file.Seek(bytes, SeekOrigin.Current);

    // Of the header for MS-DOS, only its mark and its last field count. That says where the real one is.
    private void WriteFileHeader()
    {
        file.Write("MZ"u8);
        file.Seek(DosHeaderSize - sizeof(int), SeekOrigin.Begin);
        file.Write(DosHeaderSize);

        file.Write("PE\0\0"u8);
        file.Write((ushort)System.Reflection.PortableExecutable.Machine.Amd64);
        file.Write(SectionCount);
        Skip(3 * sizeof(int)); // There is no time stamp, and no table of symbols.
        file.Write(OptionalHeaderSize);
        file.Write((ushort)(Characteristics.ExecutableImage | Characteristics.RelocsStripped | Characteristics.LargeAddressAware));
    }

    private void WriteOptionalHeader(long entry)
    {
        file.Write((ushort)PEMagic.PE32Plus);
        Skip(sizeof(short)); // The linker's version.
        file.Write(WholePages(Code.Size));
        file.Write(WholePages(image[SectionKind.Constants].Size) + WholePages(Data.Size));
        Skip(sizeof(int)); // No section has only zeros.
        file.Write(Relative(entry));
        file.Write(Relative(Code.Address));

        file.Write((long)Origin);
        file.Write(Image.PageSize);
        file.Write(Image.PageSize);
        foreach (var majorVersion in (ushort[])[OldestSystem, 0, OldestSystem])
        {
            file.Write(majorVersion);
            Skip(sizeof(short));
        }

        Skip(sizeof(int));
        file.Write(WholePages(Relative(image[SectionKind.Zeros].End)));
        file.Write(Relative(FirstFreeAddress));
        Skip(sizeof(int)); // Only drivers need a checksum.
        file.Write((ushort)Subsystem.WindowsCui);
        file.Write((ushort)(DllCharacteristics.NxCompatible | DllCharacteristics.TerminalServerAware));
        foreach (var size in (long[])[StackSize, FirstStackSize, HeapSize, Image.PageSize])
            file.Write(size);
        Skip(sizeof(int));

        file.Write(DirectoryCount);
        for (var directory = 0; directory < DirectoryCount; directory++)
        {
            file.Write(directory == ImportDirectory ? Relative(image.AddressOf(ImportTable.Name)) : 0);
            file.Write(directory == ImportDirectory ? ImportTable.DirectorySize : 0);
        }
    }

    private void WriteSectionHeaders()
    {
        const SectionCharacteristics Read = SectionCharacteristics.ContainsInitializedData | SectionCharacteristics.MemRead;
        const SectionCharacteristics ReadAndExecute = SectionCharacteristics.MemRead | SectionCharacteristics.MemExecute;
        const SectionCharacteristics Run = SectionCharacteristics.ContainsCode | ReadAndExecute;
        var constants = image[SectionKind.Constants];
        WriteSectionHeader(".rdata", constants, constants.End, Read);
        WriteSectionHeader(".text", Code, Code.End, Run);
        WriteSectionHeader(".data", Data, image[SectionKind.Zeros].End, Read | SectionCharacteristics.MemWrite);
    }

    private void WriteSectionHeader(string name, Segment segment, long memoryEnd, SectionCharacteristics use)
    {
        file.Write(Encoding.ASCII.GetBytes(name.PadRight(sizeof(long), '\0')));
        file.Write((int)(memoryEnd - segment.Address));
        file.Write(Relative(segment.Address));
        file.Write(WholePages(segment.Size));
        file.Write(Relative(segment.Address));
        Skip(3 * sizeof(int)); // It has no relocations or line numbers.
        file.Write((uint)use);
    }
}
