using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>All in which the machines of Cimple's course differ, with the simulators that run them.</summary>
internal abstract class RiscMachine
{
    /// <summary>What <c>alanc emit</c> calls it.</summary>
    public abstract string Name { get; }

    public abstract string Title { get; }

    public abstract Registers Registers { get; }

    /// <summary>The greatest offset or constant that an instruction can hold.</summary>
    public abstract int LargestImmediate { get; }

    /// <summary>How many bytes away a branch can go.</summary>
    public abstract int BranchReach { get; }

    /// <summary>Likewise for a jump or a call.</summary>
    public abstract int JumpReach { get; }

    /// <summary>Whether the least int divided by -1 gives no result.</summary>
    public abstract bool DivisionTraps { get; }

    /// <summary>The directive for text with a 0 after it.</summary>
    public abstract string StringDirective { get; }

    /// <summary>The routine <c>fail</c>, which writes the message at t0 with the line in t1, and exits with 70.</summary>
    public abstract string FailRoutine { get; }

    /// <inheritdoc cref="Backend.Simulator"/>
    public virtual ImmutableArray<string> Simulator => [];

    /// <inheritdoc cref="Backend.ProgramOutput"/>
    public virtual string ProgramOutput(string printed) => printed;

    /// <summary>A comment for the head of a program that its simulator will not run as it stands; null if it will.</summary>
    public virtual string? AdviceFor(int codeBytes, int dataBytes, int stackBytes) => null;

    /// <summary>The most that a line can assemble to. A label takes a word if it needs a <c>nop</c>.</summary>
    public virtual int MaximumBytesOf(Line line)
    {
        var isPseudo = line.Operation is Operation.LoadImmediate or Operation.LoadAddress || line.AccessesLabel;
        return isPseudo ? 2 * Line.WordBytes : Line.WordBytes;
    }

    public virtual IEnumerable<string> OperandsOf(Line line) => line.Operands;

    /// <summary>A machine overrides those that it spells otherwise.</summary>
    public virtual string MnemonicOf(Line line) => line.Operation switch
    {
        Operation.Multiply => "mul",
        Operation.And => "and",
        Operation.Or => "or",
        Operation.XorImmediate => "xori",
        Operation.LoadImmediate => "li",
        Operation.LoadAddress => "la",
        Operation.LoadWord => "lw",
        Operation.LoadByte => "lbu",
        Operation.StoreWord => "sw",
        Operation.StoreByte => "sb",
        Operation.Branch => MnemonicOf(line.Relation),
        Operation.Jump => "j",
        Operation.Call => "jal",
        Operation.JumpToRegister => "jr",
        Operation.CallRegister => "jalr",
        var other => throw Unhandled.Member(other),
    };

    public abstract IEnumerable<Line> Divide(string result, string left, string right, bool wantsRemainder);

    /// <summary>Reads a number into the register for results. It may change the return address, and no allocated register.</summary>
    public abstract void Read(RiscProgram program, int line);

    private static string MnemonicOf(Relation relation) => relation switch
    {
        Relation.Equal => "beq",
        Relation.NotEqual => "bne",
        Relation.Less => "blt",
        Relation.LessOrEqual => "ble",
        Relation.Greater => "bgt",
        Relation.GreaterOrEqual => "bge",
        _ => throw Unhandled.Member(relation),
    };
}
