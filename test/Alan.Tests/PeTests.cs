using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace Alan.Tests;

/// <summary>What real Windows asks of an executable, and wine does not.</summary>
public sealed class PeTests
{
    private const int Page = 4096;

    [Fact]
    public void The_sections_follow_each_other_and_only_kernel32_is_needed()
    {
        using var shell = new Shell().With("p.alan", "m () : proc a : int [9999]; { a[readInteger()] = 1; writeInteger(a[3]); }");
        shell.Output("alanc --target win-x64 p.alan");
        using var reader = new PEReader(File.OpenRead(shell["a.exe"]));
        var header = reader.PEHeaders.PEHeader;
        var address = Page;
        foreach (var section in reader.PEHeaders.SectionHeaders)
        {
            Assert.Equal((address, 0), (section.VirtualAddress, section.SizeOfRawData % header.FileAlignment));
            Assert.False(section.SectionCharacteristics.HasFlag(SectionCharacteristics.MemWrite | SectionCharacteristics.MemExecute));
            address += (section.VirtualSize + Page - 1) / Page * Page;
        }

        Assert.Equal(address, header.SizeOfImage);
        Assert.True(header.SizeOfStackReserve >= 512 << 20);
        Assert.Equal("kernel32.dll", Regex.Matches(shell.Output("objdump -p a.exe"), @"DLL Name: (\S+)").Single().Groups[1].Value);
    }

    /// <summary>With the address that the next call pushes, a frame must not span a page that nothing touches.</summary>
    [Fact]
    public void No_frame_steps_over_a_page()
    {
        var routines = Enumerable.Range(1000, 40).Select(cells => $"f{cells} () : proc a : int [{cells}]; {{ if (readInteger() > a[0]) f{cells}(); }}");
        using var shell = new Shell().With("p.alan", $"m () : proc {string.Concat(routines)} {{ {string.Concat(Enumerable.Range(1000, 40).Select(cells => $"f{cells}();"))} }}");
        var steps = Regex.Matches(shell.Output("alanc emit asm --target win-x64 p.alan"), @"\tsubq\t\$(\d+), %rsp.*\n(?!\torl)");
        Assert.InRange(steps.Max(step => int.Parse(step.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture)), Page - 32, Page - sizeof(long));
    }
}
