using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>One run of the stack machine of SimpLanPlus's course.</summary>
internal sealed class SvmMachine
{
    private readonly SvmInstruction[] _code;
    private readonly string _path;
    private readonly int[] _memory;
    private readonly int[] _registers = new int[SvmFacts.Registers.Count];

    /// <summary>The line of the latest instruction.</summary>
    private int _line = 1;
    private long _steps;

    private SvmMachine(SvmInstruction[] code, string path, int memoryCells)
    {
        _code = code;
        _path = path;
        _memory = new int[memoryCells];
        Register(SvmRegister.SP) = memoryCells - 1;
        Register(SvmRegister.FP) = memoryCells - 1;
        Register(SvmRegister.AL) = memoryCells - 2;
    }

    public static RunResult Run(
        SvmInstruction[] code,
        string path,
        Stream output,
        int memoryCells,
        Budget limits,
        CancellationToken cancellationToken)
    {
        // The default limit is one byte short of the greatest memory, and must allow it.
        var bytesNeeded = (long)sizeof(int) * memoryCells - 1;
        if (bytesNeeded > limits.MaxMemoryBytes)
            return RunResult.Stopped(RunStatus.MemoryLimit, path, line: 1, steps: 0);
        return new SvmMachine(code, path, memoryCells).RunToEnd(output, limits, cancellationToken);
    }

    private RunResult RunToEnd(Stream output, Budget limits, CancellationToken cancellationToken)
    {
        var address = 0;
        while (_steps < limits.MaxSteps)
        {
            if (cancellationToken.IsCancellationRequested)
                return Stopped(RunStatus.Cancelled);
            if ((uint)address >= _code.Length || _code[address].Opcode == SvmOpcode.None)
                return NoInstructionAt(address);

            ref readonly var instruction = ref _code[address];
            _line = instruction.Line;
            if (instruction.Opcode == SvmOpcode.Halt)
                return Halt(output, limits);
            if (DividesByZero(instruction))
                return Failure(RuntimeError.DivisionByZero, "division by zero");

            var cell = CellOf(instruction);
            if ((uint)cell >= _memory.Length)
                return OutsideMemory(instruction, cell);

            address = Execute(instruction, ref _memory[cell], address);
            _steps++;
        }

        return Stopped(RunStatus.StepLimit);
    }

    // Any numbering of the registers from 0 will do.
    private ref int Register(SvmRegister register) => ref _registers[(int)register];

    private bool DividesByZero(in SvmInstruction instruction) => instruction.Opcode switch
    {
        SvmOpcode.Div => Register(instruction.Second) == 0,
        SvmOpcode.Divi => instruction.Number == 0,
        _ => false,
    };

    // The cell that an instruction reads, writes or pops; 0, which there always is, for one that uses none.
    private int CellOf(in SvmInstruction instruction)
    {
        if (instruction.Opcode is SvmOpcode.Load or SvmOpcode.Store)
            return Register(instruction.Second) + instruction.Number;
        if (instruction.Opcode.Pushes())
            return Register(SvmRegister.SP);
        return instruction.Opcode.Pops() ? Register(SvmRegister.SP) + 1 : 0;
    }

    // Returns the address of the next instruction. `load`, `store` and `move` go the other way than in most machines.
    private int Execute(in SvmInstruction instruction, ref int cell, int address)
    {
        ref var first = ref Register(instruction.First);
        ref var second = ref Register(instruction.Second);
        var number = instruction.Number;
        var afterBranch = address + 2;
        switch (instruction.Opcode)
        {
            case SvmOpcode.Load:
                cell = first;
                break;
            case SvmOpcode.Store:
                first = cell;
                break;
            case SvmOpcode.Storei:
                first = number;
                break;
            case SvmOpcode.Move:
                second = first;
                break;

            case SvmOpcode.Addi:
                first += number;
                break;
            case SvmOpcode.Subi:
                first -= number;
                break;
            case SvmOpcode.Muli:
                first *= number;
                break;
            case SvmOpcode.Divi:
                first = Arithmetic.Divide(first, number);
                break;

            case SvmOpcode.Add:
                Push(first + second, out cell);
                break;
            case SvmOpcode.Sub:
                Push(first - second, out cell);
                break;
            case SvmOpcode.Mul:
                Push(first * second, out cell);
                break;
            case SvmOpcode.Div:
                Push(Arithmetic.Divide(first, second), out cell);
                break;
            case SvmOpcode.Push:
                Push(number, out cell);
                break;
            case SvmOpcode.Pushr:
                Push(first, out cell);
                break;
            case SvmOpcode.Pop:
                Register(SvmRegister.SP)++;
                break;
            case SvmOpcode.Popr:
                first = cell;
                Register(SvmRegister.SP)++;
                break;

            case SvmOpcode.B:
                return number;
            case SvmOpcode.Beq:
                return first == second ? number : afterBranch;
            case SvmOpcode.Bleq:
                return first <= second ? number : afterBranch;
            case SvmOpcode.Bl:
                return first < second ? number : afterBranch;
            case SvmOpcode.Bg:
                return first > second ? number : afterBranch;
            case SvmOpcode.Bgeq:
                return first >= second ? number : afterBranch;
            case SvmOpcode.Jsub:
                Register(SvmRegister.RA) = address + 1;
                return number;
            case SvmOpcode.Rsub:
                return first;
            default:
                throw Unhandled.Member(instruction.Opcode);
        }

        return address + 1;
    }

    private void Push(int value, out int top)
    {
        top = value;
        Register(SvmRegister.SP)--;
    }

    private RunResult Halt(Stream output, Budget limits)
    {
        _steps++;
        var streams = new ProgramStreams(Stream.Null, output, limits.MaxOutputBytes);
        new Library(streams, new StringHeap([], limit: 0)).Run(Builtin.WriteResult, Register(SvmRegister.A0), [], []);
        streams.Flush();
        return streams.IsOverLimit ? Stopped(RunStatus.OutputLimit) : new RunResult(RunStatus.Finished, steps: _steps);
    }

    private RunResult NoInstructionAt(int address) =>
        Failure(RuntimeError.InvalidOperation, $"no instruction begins at the address {address}");

    private RunResult OutsideMemory(in SvmInstruction instruction, int cell)
    {
        var isStackFull = cell < 0 && Register(SvmRegister.SP) < 0;
        if (isStackFull && !instruction.Opcode.Pops())
            return Failure(RuntimeError.StackOverflow, "stack overflow");
        return Failure(RuntimeError.InvalidOperation, $"the cell {cell} is outside the memory");
    }

    private RunResult Stopped(RunStatus status) => RunResult.Stopped(status, _path, _line, _steps);

    private RunResult Failure(RuntimeError error, string reason) =>
        new(RunStatus.RuntimeError, $"{Printable.Escape(_path)}:{_line}: run-time error: {reason}", _line, _steps, error);
}
