using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>The stack machine of SimpLanPlus's course.</summary>
internal sealed class SvmMachine(SvmInstruction[] code, string path)
{
    private const int A0 = 0, SP = 3, FP = 4, AL = 5, RA = 6;

    public RunResult Run(Stream output, int memoryCells, Budget limits, CancellationToken cancellationToken)
    {
        if (4L * memoryCells - 1 > limits.MaxMemoryBytes)
            return RunResult.Stopped(RunStatus.MemoryLimit, path, 1, 0);

        var (memory, r) = (new int[memoryCells], new int[SvmAssembler.Registers.Length]);
        (r[SP], r[FP], r[AL]) = (memoryCells - 1, memoryCells - 1, memoryCells - 2);
        var (next, line) = (0, 1);
        for (var steps = 0L; ; steps++)
        {
            if (steps >= limits.MaxSteps || cancellationToken.IsCancellationRequested)
                return RunResult.Stopped(steps >= limits.MaxSteps ? RunStatus.StepLimit : RunStatus.Cancelled, path, line, steps);
            if ((uint)next >= code.Length || code[next].Opcode == SvmOpcode.None)
                return Failure(RuntimeError.InvalidOperation, $"no instruction begins at the address {next}", line, steps);

            var instruction = code[next++];
            line = instruction.Line;
            if (instruction.Opcode == SvmOpcode.Halt)
                return Halt(r[A0], output, limits, line, steps + 1);
            if (instruction is { Opcode: SvmOpcode.Divi, N: 0 } || instruction.Opcode == SvmOpcode.Div && r[instruction.Q] == 0)
                return Failure(RuntimeError.DivisionByZero, "division by zero", line, steps);
            if (CellOf(instruction, r) is var cell && (uint)cell >= memoryCells)
                return cell < 0 && r[SP] < 0 && instruction.Opcode is not (SvmOpcode.Pop or SvmOpcode.Popr)
                    ? Failure(RuntimeError.StackOverflow, "stack overflow", line, steps)
                    : Failure(RuntimeError.InvalidOperation, $"the cell {cell} is outside the memory", line, steps);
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
        static int Apply(int operation, int a, int b) =>
            operation switch { 0 => a + b, 1 => a - b, 2 => a * b, _ => Arithmetic.Divide(a, b) };
        switch (opcode)
        {
            case SvmOpcode.Load:
                cell = x;
                return next;
            case SvmOpcode.Store or SvmOpcode.Storei or (>= SvmOpcode.Addi and <= SvmOpcode.Divi):
                r[instruction.R] = opcode == SvmOpcode.Store ? cell
                    : opcode == SvmOpcode.Storei ? n
                    : Apply(opcode - SvmOpcode.Addi, x, n);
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

    private RunResult Halt(int result, Stream output, Budget limits, int line, long steps)
    {
        var streams = new ProgramStreams(Stream.Null, output, limits.MaxOutputBytes);
        new Library(streams, [], 0).Run(Builtin.WriteResult, result, [], []);
        streams.Flush();
        return streams.IsOverLimit
            ? RunResult.Stopped(RunStatus.OutputLimit, path, line, steps)
            : new(RunStatus.Finished, steps: steps);
    }

    private RunResult Failure(RuntimeError error, string reason, int line, long steps) =>
        new(RunStatus.RuntimeError, $"{Printable.Escape(path)}:{line}: run-time error: {reason}", line, steps, error);
}
