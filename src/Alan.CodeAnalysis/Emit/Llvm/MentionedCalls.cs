using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Emit.X64;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>
/// The calls that a run-time error mentions. The IR cannot name the address to which a call returns. So a mark, which takes
/// no code, goes before each, and in the assembly the next call gets a label after it.
/// </summary>
/// <remarks><code>
/// .Lmark.7: movl  $4, %edi        .Lmark.7: movl  $4, %edi
///           callq r0.get     →              callq r0.get
///                                 .Lsite.7:
/// </code></remarks>
internal sealed class MentionedCalls
{
    private const string Mark = ".Lmark.";
    private const string SiteLabel = ".Lsite.";

    private readonly List<Mention> _mentions = [];

    /// <summary>Whether a build has frame pointers anyway, and the runtime that follows them.</summary>
    public static bool CanBeFound(BackendInput input) =>
        input.Options is { Optimize: false, Debug: DebugLevel.Full } && Linker.IsFreestanding(input);

    /// <summary>The instruction that goes just before a call.</summary>
    public string MarkFor(Mention mention)
    {
        _mentions.Add(mention);
        return $"call void asm sideeffect \"{Mark}{_mentions.Count - 1}:\", \"\"()";
    }

    /// <summary>An assembly in the course's form, with the labels and the tables that refer to them.</summary>
    public string AddTo(string assembly, Module module, SourceText source)
    {
        var (labelled, numbers) = LabelSites(assembly);
        var symbols = new ProgramSymbols(module, labels: numbers.Select(number => SiteLabel + number));
        var sites = numbers.Select((number, index) => new Site(symbols.OfLabel(index), Offset: 0, _mentions[number]));
        var tables = new ByteBuffer();
        new AssemblyPrinter(symbols, source, tables).PrintData(new LinuxX64(), TraceData.Of(module, sites));
        return labelled + tables;
    }

    // LLVM drops code that cannot be reached, and its marks with it.
    private static (string Assembly, List<int> Numbers) LabelSites(string assembly)
    {
        var text = new StringBuilder(assembly.Length);
        var numbers = new List<int>();
        var awaitsCall = false;
        foreach (var line in assembly.AsSpan().TrimEnd().EnumerateLines())
        {
            text.Append(line).Append('\n');
            var label = AssemblyText.LabelOf(line);
            if (label.StartsWith(Mark))
            {
                numbers.Add(int.Parse(label[Mark.Length..], CultureInfo.InvariantCulture));
                awaitsCall = true;
            }

            if (awaitsCall && line.Contains("\tcallq\t", StringComparison.Ordinal))
            {
                text.Append(SiteLabel).Append(numbers[^1]).Append(':').Append(AssemblyText.Nothing);
                awaitsCall = false;
            }
        }

        return (text.ToString(), numbers);
    }
}
