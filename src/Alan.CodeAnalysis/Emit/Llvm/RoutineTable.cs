using System.Globalization;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>
/// The table from which the runtime learns in which routine the stack ran out. The IR cannot say it: there a function has no
/// end, and one whose address is taken can be neither inlined away nor specialised. So it is made from the assembly's labels.
/// </summary>
internal static class RoutineTable
{
    private const string EndOfFunction = ".Lfunc_end";
    private const string EndOfCode = "end.of.code";

    /// <summary>The line that ends a function which LLVM did not write, with a label like those that end its own.</summary>
    public static string EndOf(string function) => $"{EndOfFunction}.{function}:\t.text\n";

    /// <summary>A symbol's name in assembly. Mach-O puts an underscore before each.</summary>
    public static string LabelOf(string name, bool isMachO) => isMachO ? "_" + name : name;

    /// <summary>What goes after a program's assembly, which is in the course's form.</summary>
    public static string Of(string assembly, Module module, PortableCopy? portable, bool isMachO)
    {
        var blames = module.Functions.ToDictionary(function => LabelOf(function.Name, isMachO), function => function.Blame);
        blames[LabelOf(ModuleWriter.EntryPoint, isMachO)] = module.Main.Blame;
        foreach (var (label, blame) in portable?.Blames ?? [])
            blames[label] = blame;

        var extents = isMachO ? ExtentsByOrder(assembly, blames) : ExtentsByEnds(assembly, blames);
        var rows = string.Concat(extents.Select(extent => Row(extent.Start, extent.End, blames[extent.Start])));
        var endOfCode = isMachO ? $"\t.text\n{EndOfCode}:\tnop\n" : "";
        var table = LabelOf("alan_routines", isMachO);
        return $"{endOfCode}\t.data\n\t.p2align\t3\n\t.globl\t{table}\n{table}:{rows}\t.quad\t0, 0, 0, 0, 0\n";
    }

    private static List<string> LabelsIn(string assembly, Dictionary<string, OverflowBlame> functions)
    {
        var labels = new List<string>();
        var lookup = functions.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var line in assembly.AsSpan().EnumerateLines())
        {
            var label = AssemblyText.LabelOf(line);
            if (lookup.ContainsKey(label) || label.StartsWith(EndOfFunction))
                labels.Add(label.ToString());
        }

        return labels;
    }

    // In ELF a function may lie in a section of its own, and a label ends it.
    private static IEnumerable<(string Start, string End)> ExtentsByEnds(string assembly, Dictionary<string, OverflowBlame> functions)
    {
        var labels = LabelsIn(assembly, functions);
        return labels.Zip(labels.Skip(1)).Where(pair => functions.ContainsKey(pair.First));
    }

    // In Mach-O each reaches to the next.
    private static IEnumerable<(string Start, string End)> ExtentsByOrder(string assembly, Dictionary<string, OverflowBlame> functions)
    {
        var labels = LabelsIn(assembly, functions);
        return labels.Zip(labels.Skip(1).Append(EndOfCode), (start, next) => (start, $"{next}-1"));
    }

    // As `struct routine` in the runtime. The last field is for it to count in.
    private static string Row(string start, string end, OverflowBlame blame) =>
        string.Create(CultureInfo.InvariantCulture, $"\t.quad\t{start}, {end}, {blame.Line}, {blame.Rank}, 0\n");
}
