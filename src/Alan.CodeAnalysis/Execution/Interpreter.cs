using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// The reference semantics. It runs in one block of memory of its own, and keeps return addresses outside that block.
/// Slots are in range by construction and every address that a program computes is checked, so no program can reach the host.
/// </summary>
internal sealed unsafe partial class Interpreter
{
    /// <summary>How many steps go by between looks at the clock of limits and cancellation.</summary>
    private const int Quantum = 1 << 20;

    /// <summary>How many bytes count as one step when they are copied, cleared or scanned.</summary>
    private const int BytesPerStep = 64;

    private readonly QuadProgram _program;
    private readonly InstructionWriter _writer;
    private readonly Budget _limits;
    private readonly ProgramStreams _streams;
    private readonly Library _library;
    private readonly CancellationToken _cancellationToken;
    private readonly int _maximumCalls;
    private readonly int _maximumSize;
    private ActiveCall* _calls;
    private Step* _code;
    private int _callCapacity;
    private byte* _memory;
    private int _size, _depth, _counter, _frame;
    private long _steps;

    private Interpreter(QuadProgram program, Stream input, Stream output, Budget limits, CancellationToken cancellationToken)
    {
        (_program, _writer, _limits, _cancellationToken) = (program, new(program), limits, cancellationToken);
        _streams = new(input, output, limits.MaxOutputBytes) { MayRead = () => Interruption() is null };

        // What the static data leaves is shared: half for frames, and a quarter each for the record of calls and for strings.
        var spare = limits.MaxMemoryBytes - _writer.Layout.StaticSize;
        var stackSize = Math.Clamp(spare / 2, 0, MaximumStackSize);
        _maximumSize = (int)Math.Min(_writer.Layout.StaticSize + stackSize, int.MaxValue);
        _maximumCalls = (int)Math.Clamp(spare / 4 / sizeof(ActiveCall), 0, MaximumCalls);
        _library = new(_streams, _writer.Layout.Strings, spare / 4);
        _frame = _writer.Layout.StaticSize;
    }

    private long Steps => _steps + (_streams.BytesRead + _library.BytesScanned) / BytesPerStep;

    public static RunResult Run(
        QuadProgram program,
        Stream input,
        Stream output,
        Budget limits,
        CancellationToken cancellationToken)
    {
        var interpreter = new Interpreter(program, input, output, limits, cancellationToken);
        try
        {
            return interpreter.Describe(interpreter.Allocate() ?? interpreter.Run());
        }
        finally
        {
            NativeMemory.Free(interpreter._memory);
            NativeMemory.Free(interpreter._calls);
            NativeMemory.Free(interpreter._code);
        }
    }

    private Fault Run()
    {
        while (true)
        {
            if (Interruption() is { } interruption)
                return interruption;
            if (Execute(Math.Min(Quantum, _limits.MaxSteps - Steps)) is not { } fault)
                _streams.Flush();
            else if (fault.Error is RuntimeError.None or >= RuntimeError.MissingResult || !Unwind())
                return fault;
        }
    }

    private Fault? Interruption() =>
        _cancellationToken.IsCancellationRequested ? Fault.Stop(RunStatus.Cancelled)
            : Steps >= _limits.MaxSteps ? Fault.Stop(RunStatus.StepLimit)
            : null;

    // Goes to the nearest handler, if there is one.
    private bool Unwind()
    {
        var (depth, counter) = (_depth, _counter);
        while (_writer.Origins[counter].Handler == Quad.NoBlock)
        {
            if (depth == 0)
                return false;
            counter = (int)(_calls[--depth].Site - _code);
        }

        while (_depth > depth)
            Leave();
        _counter = _writer.Origins[counter].Handler;
        return true;
    }

    // Returns the call that was left.
    private Step* Leave()
    {
        var call = _calls[--_depth];
        (*(int*)(_memory + call.Site->E), _frame) = (call.OldDisplay, call.Frame);
        return call.Site;
    }

    private RunResult Describe(Fault fault)
    {
        _streams.Flush();
        var isOverflow = fault.Error == RuntimeError.StackOverflow;
        var line = isOverflow ? LineOfOverflow() : _writer.Origins[_counter].Line;
        if (isOverflow && _limits.MaxMemoryBytes < int.MaxValue)
            fault = Fault.Stop(RunStatus.MemoryLimit);
        return fault.Status switch
        {
            RunStatus.Finished => new(RunStatus.Finished, steps: Steps),
            RunStatus.RuntimeError =>
                new(
                    fault.Status,
                    _program.Conventions.Message(fault.Error, _program.Path, line, fault.Index, fault.Length),
                    line,
                    Steps,
                    fault.Error),
            _ => RunResult.Stopped(fault.Status, _program.Path, line, Math.Min(Steps, _limits.MaxSteps)),
        };
    }

    /// <summary>Runs up to some steps. Returns null if they ran out; else the fault, with the counter at its instruction.</summary>
    private Fault? Execute(long allowed)
    {
        for (var end = Steps + allowed; Steps < end; _counter++)
        {
            var fuel = end - Steps;
            _steps += fuel - RunQuickly(fuel);
            if (Steps >= end)
                break;

            _steps++;
            ref readonly var instruction = ref CollectionsMarshal.AsSpan(_writer.Code)[_counter];
            if (ExecuteRare(instruction, Slot(instruction.A), Slot(instruction.B), Slot(instruction.C)) is { } fault)
                return fault;
        }

        return null;
    }

    // What is seldom run, and what the inner loop found cannot succeed.
    private Fault? ExecuteRare(in Instruction instruction, byte* a, byte* b, byte* c)
    {
        switch (instruction.Operation)
        {
            case Operation.CopyBytes when Holds(*(int*)a, instruction.D) && Holds(*(int*)b, instruction.D):
                NativeMemory.Copy(_memory + *(int*)b, _memory + *(int*)a, (nuint)instruction.D);
                _steps += instruction.D / BytesPerStep;
                return null;
            case Operation.ClearBytes when Holds(*(int*)a, instruction.D):
                NativeMemory.Clear(_memory + *(int*)a, (nuint)instruction.D);
                _steps += instruction.D / BytesPerStep;
                return null;
            case Operation.Real when Arithmetic.FoldReal((Opcode)instruction.Detail, *(double*)b, *(double*)c) is { } result:
                *(double*)a = result;
                return null;
            case Operation.JumpIfReals or Operation.JumpIfStrings:
                var relation = (Relation)instruction.Detail;
                var holds = instruction.Operation == Operation.JumpIfReals
                    ? relation.Holds(*(double*)b, *(double*)c)
                    : relation.Holds(_library.StringOf(*(int*)b).SequenceCompareTo(_library.StringOf(*(int*)c)), 0);
                _counter = holds ? instruction.A - 1 : _counter;
                return null;
            case Operation.Call when TryGrowCalls():
                // The call is made again.
                _counter--;
                _steps--;
                return null;
            case Operation.Call:
                _counter = instruction.B;
                return new(RuntimeError.StackOverflow);
            case Operation.Enter when instruction.B <= _size - _frame || TryGrowStack(instruction.B):
                NativeMemory.Clear(Slot(instruction.A), (nuint)instruction.D);
                _steps += instruction.D / BytesPerStep;
                return null;
            case Operation.Return when instruction.Detail == 0 || Holds(*(int*)b, _calls[_depth - 1].Site->D):
                var call = _writer.Code[_counter = (int)(Leave() - _code)];
                NativeMemory.Copy(instruction.Detail == 0 ? b : _memory + *(int*)b, Slot(call.A), (nuint)call.D);
                _steps += call.D / BytesPerStep;
                return null;
            case Operation.Library:
                return CallLibrary(instruction, a);
            default:
                return instruction.Operation switch
                {
                    Operation.Real or Operation.Divide or Operation.Remainder => new(RuntimeError.DivisionByZero),
                    Operation.Element or (>= Operation.LoadElement1 and <= Operation.StoreElement4) when (uint)(*(int*)c - instruction.Detail) >= *(uint*)Slot(instruction.D) =>
                        new(RuntimeError.IndexOutOfBounds, *(int*)c, *(int*)Slot(instruction.D)),
                    Operation.CheckPointer => *(int*)b == 0 ? new(RuntimeError.NullDereference) : null,
                    Operation.Enter => new(RuntimeError.StackOverflow),
                    Operation.Fail => new((RuntimeError)instruction.Detail),
                    Operation.Halt => Fault.Stop(RunStatus.Finished),
                    _ => new(RuntimeError.InvalidOperation),
                };
        }
    }

    private Fault? CallLibrary(in Instruction instruction, byte* result)
    {
        var builtin = (Builtin)instruction.Detail;
        Span<byte> ArrayAt(int address, int length) =>
            Holds(*(int*)Slot(address), *(int*)Slot(length)) ? new(_memory + *(int*)Slot(address), *(int*)Slot(length)) : [];

        var first = builtin == Builtin.ReadBytes ? ArrayAt(instruction.C, instruction.D)
            : builtin is Builtin.WriteBytes or >= Builtin.Strlen ? ArrayAt(instruction.B, instruction.C)
            : [];
        _library.Failure = null;
        var value = _library.Run(
            builtin,
            *(long*)Slot(instruction.B),
            first,
            builtin >= Builtin.Strcmp ? ArrayAt(instruction.D, instruction.E) : []);
        if (_streams.IsOverLimit)
            return Fault.Stop(RunStatus.OutputLimit);
        if (builtin is >= Builtin.ReadInteger and <= Builtin.ScanString && Interruption() is { } interruption)
            return interruption;
        if (_library.Failure is null && builtin is Builtin.ScanReal or Builtin.ScanString)
            *(long*)result = value;
        else if (_library.Failure is null)
            *(int*)result = (int)value;
        return _library.Failure;
    }

    private byte* Slot(int slot) => _memory + (slot < 0 ? slot - Instruction.InFrame + _frame : slot);

    private bool Holds(int address, int size) => address >= MemoryLayout.FirstAddress && size >= 0 && address <= _size - size;
}
