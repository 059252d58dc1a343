using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>Static ELF files for Linux on x86-64.</summary>
internal sealed class LinuxX64 : Platform
{
    public override string RuntimeObject => "Alan.Runtime.o";

    public override string DirectiveFor(SectionKind kind) => kind switch
    {
        SectionKind.Constants => ".section\t.rodata",
        SectionKind.Code => ".text",
        SectionKind.Data => ".data",
        SectionKind.Zeros => ".bss",
        _ => throw Unhandled.Member(kind),
    };

    public override byte[] Link(ObjectFile program)
    {
        var image = new Image([ElfReader.Read(RuntimeSources.Read(RuntimeObject)), program], start: ElfWriter.FirstFreeAddress);

        // The runtime finds the zeros by the names that `ld` gives their ends.
        image.Define("__bss_start", image[SectionKind.Zeros].Address);
        image.Define("_end", image[SectionKind.Zeros].End);
        return ElfWriter.Write(image, entry: image.AddressOf("_start"));
    }
}
