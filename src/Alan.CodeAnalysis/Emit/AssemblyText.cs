using System.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>Lays out another compiler's assembly as the course asks, <c>label:⇥mnemonic⇥operands</c>. It changes no instruction.</summary>
internal static class AssemblyText
{
    /// <summary>What follows a label that has no instruction of its own.</summary>
    public const string Nothing = "\t.p2align\t0\n";

    /// <summary>The label of a line in the course's form, without its colon; empty if it has none.</summary>
    public static ReadOnlySpan<char> LabelOf(ReadOnlySpan<char> line) => line[..Math.Max(line.IndexOf('\t') - 1, 0)];

    public static string InCourseForm(string assembly)
    {
        var text = new StringBuilder(assembly.Length);
        var hasLabel = false;
        foreach (var line in assembly.AsSpan().EnumerateLines())
        {
            if (line.TrimStart() is [] or ['#', ..])
                continue;

            // A label waits for the next line.
            var isLabel = IsLabel(line);
            if (isLabel)
                text.Append(hasLabel ? Nothing : "").Append(line);
            else
                AppendInstruction(text, line.Trim());
            hasLabel = isLabel;
        }

        return text.Append(hasLabel ? Nothing : "").ToString();
    }

    private static bool IsLabel(ReadOnlySpan<char> line) => line is [not ('\t' or ' ' or '#'), .., ':'];

    private static void AppendInstruction(StringBuilder text, ReadOnlySpan<char> instruction)
    {
        var gap = instruction.IndexOfAny(' ', '\t');
        text.Append('\t').Append(gap < 0 ? instruction : instruction[..gap]);
        if (gap >= 0)
        {
            var operands = instruction[gap..].TrimStart();
            text.Append('\t').Append(operands.Contains('\t') ? operands.ToString().Replace('\t', ' ') : operands);
        }

        text.Append('\n');
    }
}
