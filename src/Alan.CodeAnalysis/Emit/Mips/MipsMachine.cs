using System.Collections.Immutable;
using Alan.CodeAnalysis.Emit.Risc;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>MIPS, as both SPIM and MARS assemble it.</summary>
internal sealed class MipsMachine : RiscMachine
{
    /// <summary>SPIM greets first, ending with a line that starts so and says which handler it loaded.</summary>
    private const string LastGreeting = "Loaded: ";

    public override string Name => "mips";

    public override string Title => "MIPS";

    public override Registers Registers => new()
    {
        Zero = "$zero",
        Stack = "$sp",
        ReturnAddress = "$ra",
        Service = "$v0",
        Result = "$v0",
        Far = "$v1",
        Frame = "$fp",
        MainFrame = "$s0",
        Limit = "$s1",
        Arguments = ["$a0", "$a1", "$a2", "$a3"],
        Temporaries = ["$t0", "$t1", "$t2", "$t3", "$t4", "$t5", "$t6", "$t7"],
        Saved = ["$s0", "$s1", "$s2", "$s3", "$s4", "$s5", "$s6", "$s7"],
        Scratch = ("$t8", "$t9"),
    };

    public override int LargestImmediate => short.MaxValue;

    /// <summary>The architecture allows four times as much, but SPIM keeps only 16 bits of the distance in bytes.</summary>
    public override int BranchReach => short.MaxValue;

    public override int JumpReach => int.MaxValue;

    public override bool DivisionTraps => true;

    public override string StringDirective => ".asciiz";

    public override string FailRoutine => MipsRuntime.Fail;

    public override ImmutableArray<string> Simulator => ["spim", "-stext", "4000000", "-file"];

    public override string ProgramOutput(string printed)
    {
        var greeting = Math.Max(printed.IndexOf(LastGreeting, StringComparison.Ordinal), 0);
        return printed[(printed.IndexOf('\n', greeting) + 1)..];
    }

    public override string? AdviceFor(int codeBytes, int dataBytes, int stackBytes) => SpimLimits.Advice(codeBytes, dataBytes, stackBytes);

    // Only a test of equality is one instruction.
    public override int MaximumBytesOf(Line line) =>
        line is { Operation: Operation.Branch, Relation: not (Relation.Equal or Relation.NotEqual) }
            ? 2 * Line.WordBytes
            : base.MaximumBytesOf(line);

    // Those without a `u` trap on overflow.
    public override string MnemonicOf(Line line) => line.Operation switch
    {
        Operation.Add => "addu",
        Operation.AddImmediate => "addiu",
        Operation.Subtract => "subu",
        Operation.ShiftLeftImmediate => "sll",
        Operation.Move => "move",
        Operation.SystemCall => "syscall",
        _ => base.MnemonicOf(line),
    };

    public override IEnumerable<Line> Divide(string result, string left, string right, bool wantsRemainder) =>
        [Line.Other("div", left, right), Line.Other(wantsRemainder ? "mfhi" : "mflo", result)];

    public override void Read(RiscProgram program, int line)
    {
        if (!program.Routines.Contains(MipsRuntime.ReadNumber))
        {
            program.Routines.Add(MipsRuntime.ReadNumber);
            program.Data.AddRange(MipsRuntime.InputData);
        }

        program.Emit(Operation.Call, "read_number");
        program.FailIf(Relation.NotEqual, "$v1", "$zero", RuntimeError.BadInput, line);
    }
}
