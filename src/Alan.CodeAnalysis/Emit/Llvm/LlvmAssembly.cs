using System.Globalization;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Assembly for this machine, which libLLVM makes.</summary>
internal static partial class LlvmAssembly
{
    public static string Write(BackendInput input)
    {
        var module = input.Lower(LlvmBackend.Traits);
        var setsAside = Linker.IsFreestanding(input) && input.Options.Debug == DebugLevel.None;
        var huge = new HugeFunctions(module, setsAside);

        // The copy is made while LLVM works.
        PortableCopy? portable = null;
        var portableAssembly = "";
        void WritePortableCopy()
        {
            portable = new(input);
            portableAssembly = portable.ToAssembly();
        }

        var hasCopy = PortableCopy.IsWorthwhile(module, input);
        var calls = MentionedCalls.CanBeFound(input) ? new MentionedCalls() : null;
        var ir = ModuleWriter.Write(module, input.Options, huge, calls);
        var usual = Translate(ir, input, hasCopy, meanwhile: hasCopy ? WritePortableCopy : null);
        var assembly = AssemblyText.InCourseForm(usual) + huge.ToAssembly(input) + portableAssembly;
        var routines = RoutineTable.Of(assembly, module, portable, IsMachO(input));
        return (calls?.AddTo(assembly, module, input.Source) ?? assembly) + routines;
    }

    /// <summary>Only the instructions, and the labels that they refer to.</summary>
    public static IEnumerable<ListingLine> List(BackendInput input)
    {
        input = LlvmBackend.WithLines(input);
        var module = input.Lower(LlvmBackend.Traits);
        var assembly = Translate(ModuleWriter.Write(module, input.Options), input, PortableCopy.IsWorthwhile(module, input));
        string[] functions = [ModuleWriter.EntryPoint, .. module.Functions.Select(function => function.Name)];
        return CodeIn(assembly, [.. functions.Select(name => RoutineTable.LabelOf(name, IsMachO(input)))]);
    }

    private static bool IsMachO(BackendInput input)
    {
        return input.Triple is { } triple ? triple.Contains("apple", StringComparison.Ordinal) : OperatingSystem.IsMacOS();
    }

    private static string Translate(string ir, BackendInput input, bool hasCopy, Action? meanwhile = null)
    {
        var options = new LlvmOptions(input.Options.Optimize, hasCopy ? PortableCopy.UsualProcessor : input.Cpu, input.Log)
        {
            Triple = input.Triple,
            IsPositionIndependent = !Linker.IsFreestanding(input),
        };
        return CodeGenerator.Translate(ir, options, meanwhile, input.CancellationToken);
    }

    private static IEnumerable<ListingLine> CodeIn(string assembly, HashSet<string> functions)
    {
        var sourceLine = 0;
        foreach (var line in assembly.Split('\n').TakeWhile(line => !line.StartsWith("\t.section\t.debug_", StringComparison.Ordinal)))
        {
            var startsFunction = line.EndsWith(':') && functions.Contains(line[..^1]);
            if (startsFunction)
                sourceLine = 0;

            if (LineDirective().Match(line) is { Success: true } directive)
                sourceLine = int.Parse(directive.Groups["line"].ValueSpan, CultureInfo.InvariantCulture);
            else if (line is ['\t', not ('.' or '#'), ..])
                yield return new(line, sourceLine);
            else if (startsFunction || line.TrimStart('.').StartsWith("LBB", StringComparison.Ordinal))
                yield return new(line, 0);
        }
    }

    [GeneratedRegex(@"^\t\.loc\s+\d+ (?<line>\d+)")]
    private static partial Regex LineDirective();
}
