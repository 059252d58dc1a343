using System.Globalization;
using System.Text;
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

    /// <summary>The line that ends a function which LLVM did not write, with a label like those that end its own.</summary>
    public static string EndOf(string function) => $"{EndOfFunction}.{function}:\t.text\n";

    /// <summary>What goes after a program's assembly, which is in the course's form.</summary>
    public static string Of(string assembly, Module module, PortableCopy? portable)
    {
        var blames = module.Functions.ToDictionary(function => function.Name, function => function.Blame);
        blames[ModuleWriter.EntryPoint] = module.Main.Blame;
        foreach (var (label, blame) in portable?.Blames ?? [])
            blames[label] = blame;
        var blamesByLabel = blames.GetAlternateLookup<ReadOnlySpan<char>>();

        var rows = new StringBuilder();
        var function = ModuleWriter.EntryPoint;
        foreach (var line in assembly.AsSpan().EnumerateLines())
        {
            var label = AssemblyText.LabelOf(line);
            if (blamesByLabel.ContainsKey(label))
                function = label.ToString();
            else if (label.StartsWith(EndOfFunction))
                rows.Append(Row(function, label, blames[function]));
        }

        return rows.Length == 0 ? "" : $"\t.data\n\t.p2align\t3\n\t.globl\talan_routines\nalan_routines:{rows}\t.quad\t0, 0, 0, 0, 0\n";
    }

    // As `struct routine` in the runtime. The last field is for it to count in.
    private static string Row(string start, ReadOnlySpan<char> end, OverflowBlame blame) =>
        string.Create(CultureInfo.InvariantCulture, $"\t.quad\t{start}, {end}, {blame.Line}, {blame.Rank}, 0\n");
}
