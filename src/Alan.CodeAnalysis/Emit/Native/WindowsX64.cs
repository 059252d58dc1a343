using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>PE files for Windows on x86-64, which need only kernel32.</summary>
internal sealed class WindowsX64 : Platform
{
    public override string RuntimeObject => "Alan.Runtime.Windows.o";

    public override string DirectiveFor(SectionKind kind) => kind switch
    {
        SectionKind.Constants => ".section\t.rdata",
        SectionKind.Code => ".text",
        SectionKind.Data => ".data",
        SectionKind.Zeros => ".bss",
        _ => throw Unhandled.Member(kind),
    };

    public override byte[] Link(ObjectFile program)
    {
        var runtime = ElfReader.Read(RuntimeSources.Read(RuntimeObject));
        var image = new Image([runtime, ImportTable.For(runtime), program], start: PeWriter.FirstFreeAddress);
        return PeWriter.Write(image, entry: image.AddressOf("_start"));
    }
}
