using System.Globalization;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Services;

/// <summary>
/// LLVM IR and assembly with the source line of each instruction. They are compiled with line tables, which are then read
/// and taken out.
/// </summary>
internal static partial class MachineCodeListings
{
    public static (
        List<ListingLine> Llvm,
        List<ListingLine> Assembly) Of(QuadProgram program, LlvmOptions options, CancellationToken cancellationToken)
    {
        var ir = ModuleWriter.Write(program, options, cancellationToken);
        var lines = SourceLocation().Matches(ir).ToDictionary(match => match.Groups[1].Value, match => Number(match.Groups[2]));
        List<ListingLine> llvm = [.. ir.TrimEnd().Split('\n').Where(line => !line.StartsWith('!')).Select(line =>
            Attachment().Match(line) is { Success: true } mark
                ? new ListingLine(line.Remove(mark.Index, mark.Length), lines.GetValueOrDefault(mark.Groups[1].Value))
                : new(line, 0))];
        try
        {
            return (llvm, [.. Instructions(CodeGenerator.Translate(ir, options, cancellationToken))]);
        }
        catch (ToolchainException exception)
        {
            return (llvm, [new($"There is no assembly: {exception.Message}.", 0)]);
        }
    }

    // Only the code: labels that something refers to, and instructions.
    private static IEnumerable<ListingLine> Instructions(string assembly)
    {
        var sourceLine = 0;
        foreach (var line in assembly.Split('\n')
            .TakeWhile(line => !line.StartsWith("\t.section\t.debug_", StringComparison.Ordinal)))
        {
            if (LineDirective().Match(line) is { Success: true } directive)
                sourceLine = Number(directive.Groups[1]);
            else if (line is ['\t', not ('.' or '#'), ..])
                yield return new(line, sourceLine);
            else if (line.EndsWith(':')
                && (line.StartsWith(".LBB", StringComparison.Ordinal) || ModuleWriter.RoutineOf(line) >= 0 || line == "alan_main:"))
                yield return new(line, line[0] == '.' ? 0 : sourceLine = 0);
        }
    }

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(!\d+) = (?:distinct )?!DI(?:Location\(|Subprogram\(.*? )line: (\d+)", RegexOptions.Multiline)]
    private static partial Regex SourceLocation();

    [GeneratedRegex(@",? !dbg (!\d+)(?=( \{)?$)")]
    private static partial Regex Attachment();

    [GeneratedRegex(@"^\t\.loc\s+\d+ (\d+)")]
    private static partial Regex LineDirective();
}
