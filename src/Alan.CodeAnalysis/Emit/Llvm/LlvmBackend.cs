using System.Globalization;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>LLVM IR, before LLVM's optimiser. Making it needs no LLVM.</summary>
internal sealed partial class LlvmBackend() : Backend("llvm", "LLVM")
{
    public static MachineTraits Traits { get; } = new()
    {
        PointerSize = 8,
        DivisionTraps = true,
        HasGuardPage = true,
        MaximumCaptures = 12,
        HasOptimizer = true,
        HasSelect = true,
    };

    /// <summary>The same program with a line for each instruction, from which a listing learns them.</summary>
    public static BackendInput WithLines(BackendInput input) => input with { Options = input.Options with { Debug = DebugLevel.Lines } };

    public override string Write(BackendInput input) => ModuleWriter.Write(input.Lower(Traits), input.Options);

    public override IEnumerable<ListingLine> List(BackendInput input)
    {
        var ir = Write(WithLines(input));
        var sourceLines = SourceLocation().Matches(ir).ToDictionary(
            node => node.Groups["node"].Value,
            node => int.Parse(node.Groups["line"].ValueSpan, CultureInfo.InvariantCulture));

        foreach (var line in ir.TrimEnd().Split('\n').Where(line => !line.StartsWith('!')))
        {
            var attachment = Attachment().Match(line);
            var sourceLine = sourceLines.GetValueOrDefault(attachment.Groups["node"].Value);
            yield return new(line.Remove(attachment.Index, attachment.Length), sourceLine);
        }
    }

    [GeneratedRegex(@"^(?<node>!\d+) = (?:distinct )?!DI(?:Location\(|Subprogram\(.*? )line: (?<line>\d+)", RegexOptions.Multiline)]
    private static partial Regex SourceLocation();

    [GeneratedRegex(@",? !dbg (?<node>!\d+)(?=( \{)?$)")]
    private static partial Regex Attachment();
}
