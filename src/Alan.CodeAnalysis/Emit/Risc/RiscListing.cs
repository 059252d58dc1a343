using System.Globalization;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>Prints a program in the course's form, <c>label:⇥mnemonic⇥operands</c>, with each remark above its code.</summary>
internal sealed class RiscListing(RiscMachine machine)
{
    /// <summary>More than the shared routines take.</summary>
    private const int RoutineBytes = 1 << 10;

    private readonly List<ListingLine> _printed = [];
    private Remark? _remark;

    public static List<ListingLine> Of(RiscProgram program)
    {
        var machine = program.Machine;
        var code = BranchRelaxation.Run(program.Code, machine, RoutineBytes);
        var listing = new RiscListing(machine);
        if (machine.AdviceFor(code.Sum(machine.MaximumBytesOf) + RoutineBytes, program.Data.Sum(BytesOf), program.StackSize) is { } advice)
            listing._printed.Add(new($"# {advice}", 0));

        listing.Print([Line.Other(".data"), .. program.Data, Line.Other(".text"), Line.Other(".globl", RiscProgram.Main), .. code]);
        foreach (var line in program.Routines.SelectMany(routine => routine.Split('\n')))
            listing._printed.Add(new(Tabulate(line), 0));
        return listing._printed;
    }

    private static int BytesOf(Line directive) => directive.Operands switch
    {
        [".space", var size] => int.Parse(size, CultureInfo.InvariantCulture),
        [".word", _] => Line.WordBytes,
        var operands => operands.Skip(1).Sum(operand => operand.Length),
    };

    private static string Tabulate(string line)
    {
        if (line.StartsWith('#'))
            return line;
        return (line.Contains(':') ? "" : "\t") + line.Replace(' ', '\t');
    }

    // A label shares its line with an instruction, so of two in a row the first gets one that does nothing.
    private void Print(List<Line> lines)
    {
        var label = "";
        foreach (var (index, line) in lines.Index())
        {
            if (!line.IsLabel)
            {
                Add(label + Spell(line), line.Remark);
                label = "";
            }
            else if (index + 1 == lines.Count || lines[index + 1].IsLabel)
            {
                Add($"{line.Operands[0]}:\tnop", line.Remark);
            }
            else
            {
                label = line.Operands[0] + ":";
            }
        }
    }

    private void Add(string text, Remark? remark)
    {
        if (remark is not null && remark != _remark)
        {
            _printed.Add(new($"# {remark.Text}", remark.SourceLine));
            _remark = remark;
        }

        _printed.Add(new(text, _remark?.SourceLine ?? 0));
    }

    private string Spell(Line line)
    {
        var isOther = line.Operation == Operation.Other;
        var mnemonic = isOther ? line.Operands[0] : machine.MnemonicOf(line);
        var operands = string.Join(',', isOther ? line.Operands.Skip(1) : machine.OperandsOf(line));
        return operands.Length == 0 ? $"\t{mnemonic}" : $"\t{mnemonic}\t{operands}";
    }
}
