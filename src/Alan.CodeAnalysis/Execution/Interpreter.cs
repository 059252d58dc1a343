using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// The reference semantics. It runs in one block of memory of its own, and keeps return addresses outside that block.
/// Slots are in range by construction and every address that a program computes is checked, so no program can reach the host.
/// </summary>
internal sealed unsafe class Interpreter
{
    private const int StackSize = 256 << 20, MostCalls = 1 << 23;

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
    private readonly int _mostCalls;
    private ActiveCall[] _calls = new ActiveCall[64];
    private byte* _memory;
    private int _size, _depth, _counter, _frame;
    private long _steps;

    private Interpreter(QuadProgram program, Stream input, Stream output, Budget limits, CancellationToken cancellationToken)
    {
        (_program, _writer, _limits, _cancellationToken) = (program, new(program), limits, cancellationToken);
        _streams = new(input, output, limits.MaxOutputBytes) { MayRead = () => Interruption() is null };

        // What the static data leaves is shared: half for frames, and a quarter each for the record of calls and for strings.
        var spare = Math.Min(limits.MaxMemoryBytes, int.MaxValue) - _writer.Layout.StaticSize;
        _size = _writer.Layout.StaticSize + (int)Math.Clamp(spare / 2, 0, StackSize);
        _mostCalls = (int)Math.Clamp(spare / 4 / sizeof(ActiveCall), 0, MostCalls);
        _library = new(_streams, _writer.Layout.Strings, spare / 4);
        _frame = _writer.Layout.StaticSize;
    }

    private long Steps => _steps + (_streams.BytesRead + _library.BytesScanned) / BytesPerStep;

    public static RunResult Run(QuadProgram program, Stream input, Stream output, Budget limits, CancellationToken cancellationToken)
    {
        var interpreter = new Interpreter(program, input, output, limits, cancellationToken);
        try
        {
            return interpreter.Describe(interpreter.Allocate() ?? interpreter.Run());
        }
        finally
        {
            NativeMemory.Free(interpreter._memory);
        }
    }

    // The pages are not touched until the program uses them.
    private Fault? Allocate()
    {
        if (_mostCalls == 0)
            return Fault.Stop(RunStatus.MemoryLimit);
        while (_memory is null)
        {
            try
            {
                _memory = (byte*)NativeMemory.AllocZeroed((nuint)_size + 8);
            }
            catch (OutOfMemoryException) when (_size > _frame)
            {
                _size = _frame + (_size - _frame) / 2;
            }
            catch (OutOfMemoryException)
            {
                return new(RuntimeError.OutOfMemory);
            }
        }

        foreach (var (address, bytes) in _writer.Layout.Data)
            bytes.CopyTo(new Span<byte>(_memory + address, bytes.Length));
        return null;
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
        _cancellationToken.IsCancellationRequested ? Fault.Stop(RunStatus.Cancelled) : Steps >= _limits.MaxSteps ? Fault.Stop(RunStatus.StepLimit) : null;

    // Goes to the nearest handler, if there is one.
    private bool Unwind()
    {
        var (depth, counter) = (_depth, _counter);
        while (_writer.Origins[counter].Handler == Quad.NoBlock)
        {
            if (depth == 0)
                return false;
            counter = _calls[--depth].Counter;
        }

        while (_depth > depth)
            _frame = Leave().Frame;
        _counter = _writer.Origins[counter].Handler;
        return true;
    }

    private ActiveCall Leave()
    {
        var call = _calls[--_depth];
        *(int*)(_memory + call.DisplayCell) = call.OldDisplay;
        return call;
    }

    private RunResult Describe(Fault fault)
    {
        _streams.Flush();
        var line = _writer.Origins[_counter].Line;
        if (fault.Error == RuntimeError.StackOverflow && _limits.MaxMemoryBytes < int.MaxValue && _size - _writer.Layout.StaticSize < StackSize)
            fault = Fault.Stop(RunStatus.MemoryLimit);
        return fault.Status switch
        {
            RunStatus.Finished => new(RunStatus.Finished, steps: Steps),
            RunStatus.RuntimeError => new(fault.Status, _program.Conventions.Message(fault.Error, _program.Path, line, fault.Index, fault.Length), line, Steps, fault.Error),
            _ => RunResult.Stopped(fault.Status, _program.Path, line, Math.Min(Steps, _limits.MaxSteps)),
        };
    }

    /// <summary>Runs up to some steps. Returns null if they ran out; else the fault, with the counter at its instruction.</summary>
    private Fault? Execute(long allowed)
    {
        fixed (Instruction* code = CollectionsMarshal.AsSpan(_writer.Code))
        {
            var memory = _memory;
            var at = code + _counter;
            var (bias, fuel) = (_frame - Instruction.InFrame, allowed);
            Fault? fault = null;

            // The loop is one method on purpose: this is what keeps its state in registers.
            for (; fuel > 0; at++)
            {
                fuel--;
                var a = memory + (at->A + (bias & at->A >> 31));
                var b = memory + (at->B + (bias & at->B >> 31));
                var c = memory + (at->C + (bias & at->C >> 31));
                long exact;
                switch (at->Operation)
                {
                    case Operation.Move4: *(int*)a = *(int*)b; continue;
                    case Operation.Move8: *(long*)a = *(long*)b; continue;
                    case Operation.SlotAddress: *(long*)a = b - memory; continue;
                    case Operation.OuterAddress: *(long*)a = *(int*)b + at->C; continue;
                    case Operation.Load1 when Holds(*(int*)b, 1): *(int*)a = memory[*(int*)b]; continue;
                    case Operation.Load4 when Holds(*(int*)b, 4): *(int*)a = *(int*)(memory + *(int*)b); continue;
                    case Operation.Load8 when Holds(*(int*)b, 8): *(long*)a = *(long*)(memory + *(int*)b); continue;
                    case Operation.Store1 when Holds(*(int*)a, 1): memory[*(int*)a] = *b; continue;
                    case Operation.Store4 when Holds(*(int*)a, 4): *(int*)(memory + *(int*)a) = *(int*)b; continue;
                    case Operation.Store8 when Holds(*(int*)a, 8): *(long*)(memory + *(int*)a) = *(long*)b; continue;
                    case Operation.Add: *(int*)a = *(int*)b + *(int*)c; continue;
                    case Operation.Subtract: *(int*)a = *(int*)b - *(int*)c; continue;
                    case Operation.Multiply: *(int*)a = *(int*)b * *(int*)c; continue;
                    case Operation.AddExact when (exact = (long)*(int*)b + *(int*)c) == (int)exact: *(int*)a = (int)exact; continue;
                    case Operation.SubtractExact when (exact = (long)*(int*)b - *(int*)c) == (int)exact: *(int*)a = (int)exact; continue;
                    case Operation.MultiplyExact when (exact = (long)*(int*)b * *(int*)c) == (int)exact: *(int*)a = (int)exact; continue;
                    case Operation.Divide when *(int*)c != 0: *(int*)a = Arithmetic.Divide(*(int*)b, *(int*)c); continue;
                    case Operation.Remainder when *(int*)c != 0: *(int*)a = Arithmetic.Remainder(*(int*)b, *(int*)c); continue;
                    case Operation.LowByte: *(int*)a = *b; continue;
                    case Operation.Not: *(int*)a = *(int*)b == 0 ? 1 : 0; continue;
                    case Operation.And: *(int*)a = *(int*)b != 0 && *(int*)c != 0 ? 1 : 0; continue;
                    case Operation.Or: *(int*)a = (*(int*)b | *(int*)c) != 0 ? 1 : 0; continue;
                    case Operation.Element when (uint)(*(int*)c - at->Detail) < *(uint*)(memory + (at->D + (bias & at->D >> 31))):
                    case Operation.UncheckedElement: *(long*)a = *(int*)b + (*(int*)c - at->Detail) * at->E; continue;
                    case Operation.JumpIfEqual: at = *(int*)b == *(int*)c ? code + at->A - 1 : at; continue;
                    case Operation.JumpIfNotEqual: at = *(int*)b != *(int*)c ? code + at->A - 1 : at; continue;
                    case Operation.JumpIfLess: at = *(int*)b < *(int*)c ? code + at->A - 1 : at; continue;
                    case Operation.JumpIfLessOrEqual: at = *(int*)b <= *(int*)c ? code + at->A - 1 : at; continue;
                    case Operation.JumpIfGreater: at = *(int*)b > *(int*)c ? code + at->A - 1 : at; continue;
                    case Operation.JumpIfGreaterOrEqual: at = *(int*)b >= *(int*)c ? code + at->A - 1 : at; continue;
                    case Operation.Jump: at = code + at->A - 1; continue;
                    case Operation.Call when _depth < _calls.Length:
                        _calls[_depth++] = new((int)(at - code), _frame, at->E, *(int*)(memory + at->E));
                        *(int*)(memory + at->E) = _frame += at->C;
                        bias = _frame - Instruction.InFrame;
                        at = code + at->B - 1;
                        continue;
                    case Operation.Enter when at->B <= _size - _frame && _depth <= _mostCalls:
                        new Span<byte>(a, at->D).Clear();
                        fuel -= (uint)at->D / BytesPerStep;
                        continue;
                    case Operation.Return when at->Detail == 0 || Holds(*(int*)b, code[_calls[_depth - 1].Counter].D):
                        var (call, isArray) = (Leave(), at->Detail != 0);
                        (_frame, bias) = (call.Frame, call.Frame - Instruction.InFrame);
                        at = code + call.Counter;
                        a = memory + (at->A + (bias & at->A >> 31));
                        if (at->D == 4 && !isArray)
                            *(int*)a = *(int*)b;
                        else
                            NativeMemory.Copy(isArray ? memory + *(int*)b : b, a, (nuint)at->D);
                        fuel -= (uint)at->D / BytesPerStep;
                        continue;
                }

                _counter = (int)(at - code);
                var before = Steps;
                fault = ExecuteRare(*at, a, b, c);
                if (fault is not null)
                    break;
                at = code + _counter;
                fuel -= Steps - before;
                allowed -= Steps - before;
            }

            _counter = (int)(at - code);
            _steps += allowed - fuel;
            return fault;
        }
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
            case Operation.Call:
                Array.Resize(ref _calls, 2 * _calls.Length);
                _counter--;
                return null;
            case Operation.Library:
                return CallLibrary(instruction, a);
            default:
                return instruction.Operation switch
                {
                    Operation.Real or Operation.Divide or Operation.Remainder => new(RuntimeError.DivisionByZero),
                    Operation.Element => new(RuntimeError.IndexOutOfBounds, *(int*)c, *(int*)Slot(instruction.D)),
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

        var first = builtin == Builtin.ReadBytes ? ArrayAt(instruction.C, instruction.D) : builtin is Builtin.WriteBytes or >= Builtin.Strlen ? ArrayAt(instruction.B, instruction.C) : [];
        _library.Failure = null;
        var value = _library.Run(builtin, *(long*)Slot(instruction.B), first, builtin >= Builtin.Strcmp ? ArrayAt(instruction.D, instruction.E) : []);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(int address, int size) => address >= MemoryLayout.FirstAddress && size >= 0 && address <= _size - size;

    private readonly record struct ActiveCall(int Counter, int Frame, int DisplayCell, int OldDisplay);
}
