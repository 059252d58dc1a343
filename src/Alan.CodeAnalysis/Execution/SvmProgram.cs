using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Bytecode for the SVM, the stack machine of SimpLanPlus's course, assembled and ready to run. Immutable.</summary>
public sealed class SvmProgram
{
    /// <summary>The cells of memory, unless a run asks for another number.</summary>
    public const int DefaultMemoryCells = 1 << 24;

    /// <summary>The most cells that a run can ask for.</summary>
    public const int MaxMemoryCells = 1 << 29;

    private const int A0 = 0, SP = 3, FP = 4, AL = 5, RA = 6;

    private readonly SvmInstruction[] _code;
    private readonly string _path;

    private SvmProgram(SvmAssembler assembler, string path) =>
        (_code, _path, Diagnostics) = ([.. assembler.Code], path, [.. assembler.Diagnostics.OrderBy(diagnostic => diagnostic.NoticedAt)]);

    /// <summary>What is wrong in the text. All are errors.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    /// <summary>Reads bytecode. Any text gives a program, perhaps with <see cref="Diagnostics"/>.</summary>
    public static SvmProgram Assemble(SourceText text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var assembler = new SvmAssembler(text);
        assembler.Assemble();
        return new(assembler, text.Path);
    }

    /// <summary>Runs the program, which writes its result when it halts.</summary>
    public RunResult Run(Stream output, int memoryCells = DefaultMemoryCells, RunLimits? limits = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(memoryCells);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(memoryCells, MaxMemoryCells);
        limits ??= new();
        if (Diagnostics is [var first, ..])
            return new(RunStatus.NotCompiled, first.ToString(), first.Location.Start.Line + 1);
        if (4L * memoryCells - 1 > limits.MaxMemoryBytes)
            return RunResult.Stopped(RunStatus.MemoryLimit, _path, 1, 0);

        var (memory, r) = (new int[memoryCells], new int[SvmAssembler.Registers.Length]);
        (r[SP], r[FP], r[AL]) = (memoryCells - 1, memoryCells - 1, memoryCells - 2);
        var (next, line) = (0, 1);
        for (var steps = 0L; ; steps++)
        {
            if (steps >= limits.MaxSteps || cancellationToken.IsCancellationRequested)
                return RunResult.Stopped(steps >= limits.MaxSteps ? RunStatus.StepLimit : RunStatus.Cancelled, _path, line, steps);
            if ((uint)next >= _code.Length || _code[next].Opcode == SvmOpcode.None)
                return Failure(RuntimeError.InvalidOperation, $"no instruction begins at the address {next}", line, steps);

            var instruction = _code[next++];
            line = instruction.Line;
            if (instruction.Opcode == SvmOpcode.Halt)
                return Halt(r[A0], output, limits, line, steps + 1);
            if (instruction is { Opcode: SvmOpcode.Divi, N: 0 } || instruction.Opcode == SvmOpcode.Div && r[instruction.Q] == 0)
                return Failure(RuntimeError.DivisionByZero, "division by zero", line, steps);
            if (CellOf(instruction, r) is var cell && (uint)cell >= memoryCells)
                return cell < 0 && r[SP] < 0 && instruction.Opcode is not (SvmOpcode.Pop or SvmOpcode.Popr) ? Failure(RuntimeError.StackOverflow, "stack overflow", line, steps) : Failure(RuntimeError.InvalidOperation, $"the cell {cell} is outside the memory", line, steps);
            next = Execute(instruction, r, ref memory[cell], next);
        }
    }

    // The cell that an instruction reads, writes or pops; 0, which there always is, for one that uses none.
    private static int CellOf(SvmInstruction instruction, int[] r) => instruction.Opcode switch
    {
        SvmOpcode.Load or SvmOpcode.Store => r[instruction.Q] + instruction.N,
        (>= SvmOpcode.Add and <= SvmOpcode.Div) or SvmOpcode.Push or SvmOpcode.Pushr => r[SP],
        SvmOpcode.Pop or SvmOpcode.Popr => r[SP] + 1,
        _ => 0,
    };

    // Returns the address of the next instruction. `load`, `store` and `move` go the other way than in most machines.
    private static int Execute(SvmInstruction instruction, int[] r, ref int cell, int next)
    {
        var (opcode, x, y, n) = (instruction.Opcode, r[instruction.R], r[instruction.Q], instruction.N);
        static int Apply(int operation, int a, int b) => operation switch { 0 => a + b, 1 => a - b, 2 => a * b, _ => Arithmetic.Divide(a, b) };
        switch (opcode)
        {
            case SvmOpcode.Load:
                cell = x;
                return next;
            case SvmOpcode.Store or SvmOpcode.Storei or (>= SvmOpcode.Addi and <= SvmOpcode.Divi):
                r[instruction.R] = opcode == SvmOpcode.Store ? cell : opcode == SvmOpcode.Storei ? n : Apply(opcode - SvmOpcode.Addi, x, n);
                return next;
            case SvmOpcode.Move:
                r[instruction.Q] = x;
                return next;
            case (>= SvmOpcode.Add and <= SvmOpcode.Div) or SvmOpcode.Push or SvmOpcode.Pushr:
                cell = opcode == SvmOpcode.Push ? n : opcode == SvmOpcode.Pushr ? x : Apply(opcode - SvmOpcode.Add, x, y);
                r[SP]--;
                return next;
            case SvmOpcode.Pop or SvmOpcode.Popr:
                r[instruction.R] = opcode == SvmOpcode.Popr ? cell : x;
                r[SP]++;
                return next;
            case SvmOpcode.Jsub:
                r[RA] = next;
                return n;
            case SvmOpcode.Rsub:
                return x;
            default:
                var isTaken = opcode switch { SvmOpcode.Beq => x == y, SvmOpcode.Bleq => x <= y, SvmOpcode.Bl => x < y, SvmOpcode.Bg => x > y, SvmOpcode.Bgeq => x >= y, _ => true };
                return isTaken ? n : next + 1;
        }
    }

    private RunResult Halt(int result, Stream output, RunLimits limits, int line, long steps)
    {
        var streams = new ProgramStreams(Stream.Null, output, limits.MaxOutputBytes);
        new Library(streams, [], 0).Run(Builtin.WriteResult, result, [], []);
        streams.Flush();
        return streams.IsOverLimit ? RunResult.Stopped(RunStatus.OutputLimit, _path, line, steps) : new(RunStatus.Finished, steps: steps);
    }

    private RunResult Failure(RuntimeError error, string reason, int line, long steps) =>
        new(RunStatus.RuntimeError, $"{Printable.Escape(_path)}:{line}: run-time error: {reason}", line, steps, error);
}
