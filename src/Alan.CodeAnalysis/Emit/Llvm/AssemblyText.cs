using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>
/// Puts LLVM's assembly into the course's form, <c>label:⇥mnemonic⇥operands</c>, and adds the table from which
/// the runtime learns in which routine the stack ran out. Added this late, the table cannot hinder the optimiser.
/// </summary>
internal static class AssemblyText
{
    public static string Finish(string assembly, QuadProgram program, bool alignsLoops)
    {
        var (text, table) = (new StringBuilder(assembly.Length), new StringBuilder());
        var (hasLabel, routine) = (false, "");
        var blames = OverflowBlame.Of(program);
        foreach (var range in assembly.AsSpan().Split('\n'))
        {
            var line = assembly.AsSpan(range).TrimEnd();
            if (line.TrimStart() is [] or ['#', ..])
                continue;

            // A label waits for the next line. Of two in a row, the first gets a directive that does nothing.
            var isLabel = line is [not ('\t' or ' '), .., ':'];
            text.Append(isLabel && hasLabel ? "\t.p2align\t0\n" : "");
            if (hasLabel = isLabel)
            {
                text.Append(line);
                if (ModuleWriter.RoutineOf(line) >= 0 || line is "alan_main:")
                    routine = line[..^1].ToString();
                else if (line.StartsWith(".Lfunc_end") && ModuleWriter.RoutineOf(routine) is var index)
                    table.Append(TableEntry(routine, line[..^1], blames[index < 0 ? ^1 : index]));
                continue;
            }

            // A short loop that lies across two cache lines can take half as long again, and LLVM aligns only to 16 bytes.
            line = alignsLoops && line is "\t.p2align\t4" or "\t.p2align\t4, 0x90" ? "\t.p2align\t6" : line;
            line = line.TrimStart();
            var gap = line.IndexOfAny(' ', '\t');
            text.Append('\t').Append(gap < 0 ? line : line[..gap]).Append(gap < 0 ? "" : "\t");
            var operands = gap < 0 ? [] : line[gap..].TrimStart();
            text.Append(operands.Contains('\t') ? operands.ToString().Replace('\t', ' ') : operands).Append('\n');
        }

        if (table.Length > 0)
            text.Append("\t.data\n\t.p2align\t3\n\t.globl\talan_routines\nalan_routines:").Append(table)
                .Append("\t.quad\t0, 0, 0, 0, 0\n");
        return text.ToString();
    }

    // As `struct routine` in the runtime. The last field is for it to count in.
    private static string TableEntry(string start, ReadOnlySpan<char> end, OverflowBlame blame) =>
        string.Create(CultureInfo.InvariantCulture, $"\t.quad\t{start}, {end}, {blame.Line}, {blame.Rank}, 0\n");
}
