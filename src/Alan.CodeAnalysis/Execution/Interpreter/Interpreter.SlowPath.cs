using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

// The slow path, for the instruction at which the fast one stopped. Each method here either moves the counter on and
// returns null, or leaves it there and returns the fault.
internal sealed unsafe partial class Interpreter
{
    private static Fault BadAddress => new(RuntimeError.InvalidOperation);

    private Fault? RunSlowPath(in Instruction instruction) => instruction.Operation switch
    {
        Operation.CopyBytes => CopyBytes(instruction),
        Operation.ClearBytes => ClearBytes(instruction),
        Operation.Real => ComputeReal(instruction),
        Operation.JumpIfReals => JumpIf(instruction.Relation.Holds(RealAt(instruction.Left), RealAt(instruction.Right)), instruction),
        Operation.JumpIfStrings => JumpIf(instruction.Relation.Holds(CompareStrings(instruction), 0), instruction),
        Operation.Call => MakeRoomForCall(instruction),
        Operation.Enter => Enter(instruction),
        Operation.Return => Return(PointerTo(instruction.Left)),
        Operation.ReturnArray => ReturnArray(IntAt(instruction.Left)),
        Operation.Library => CallLibrary(instruction, instruction.LibraryCall!),
        Operation.Host => CallHost(instruction, instruction.HostSite!),
        Operation.Fail => new Fault(instruction.Error),
        Operation.Halt => Fault.Stop(RunStatus.Finished),
        _ => WhyRefused(instruction),
    };

    /// <summary>The error of an instruction that the fast path runs whenever it can succeed.</summary>
    private Fault WhyRefused(in Instruction instruction)
    {
        if (instruction.Operation.ChecksIndex() && !_code[_counter].IsIndexInBounds(new Frame(_frame)))
            return new Fault(RuntimeError.IndexOutOfBounds, IntAt(instruction.Right), IntAt(instruction.Length));

        return instruction.Operation switch
        {
            Operation.Divide or Operation.Remainder => new Fault(RuntimeError.DivisionByZero),
            Operation.CheckPointer => new Fault(RuntimeError.NullDereference),

            // The optimizer's promise was wrong.
            Operation.AddExact or Operation.SubtractExact or Operation.MultiplyExact => new Fault(RuntimeError.InvalidOperation),

            Operation.Load1 or Operation.Load4 or Operation.Load8 or Operation.LoadElement1 or Operation.LoadElement4 => BadAddress,
            Operation.Store1 or Operation.Store4 or Operation.Store8 or Operation.StoreElement1 or Operation.StoreElement4 => BadAddress,
            _ => throw Unhandled.Member(instruction.Operation),
        };
    }

    private Fault? CopyBytes(in Instruction instruction)
    {
        var destination = IntAt(instruction.Left);
        var source = IntAt(instruction.Right);
        if (!IsInMemory(destination, instruction.Size) || !IsInMemory(source, instruction.Size))
            return BadAddress;

        Copy(_memory + source, _memory + destination, instruction.Size);
        return GoOn();
    }

    private Fault? ClearBytes(in Instruction instruction)
    {
        var address = IntAt(instruction.Left);
        if (!IsInMemory(address, instruction.Size))
            return BadAddress;

        Clear(_memory + address, instruction.Size);
        return GoOn();
    }

    private Fault? ComputeReal(in Instruction instruction)
    {
        if (Arithmetic.FoldReal(instruction.RealOpcode, RealAt(instruction.Left), RealAt(instruction.Right)) is not { } result)
            return new Fault(RuntimeError.DivisionByZero);

        RealAt(instruction.Result) = result;
        return GoOn();
    }

    private int CompareStrings(in Instruction instruction)
    {
        var left = _library.StringOf(IntAt(instruction.Left));
        var right = _library.StringOf(IntAt(instruction.Right));
        return left.SequenceCompareTo(right);
    }

    private Fault? JumpIf(bool holds, in Instruction jump)
    {
        _counter = holds ? jump.Target : _counter + 1;
        return null;
    }

    // The counter stays, for the fast path to make the call. So this is no step of the program's.
    private Fault? MakeRoomForCall(in Instruction call)
    {
        if (TryGrowCalls())
        {
            _stepsTaken--;
            return null;
        }

        // It is the callee that does not fit.
        _counter = call.Target;
        return new Fault(RuntimeError.StackOverflow);
    }

    private Fault? Enter(in Instruction instruction)
    {
        var hasRoom = instruction.StackNeeded <= _size - _frame;
        if (!hasRoom && !TryGrowStack(instruction.StackNeeded))
            return new Fault(RuntimeError.StackOverflow);

        Clear(PointerTo(instruction.Left), instruction.Size);
        return GoOn();
    }

    private Fault? ReturnArray(int address) => IsInMemory(address, _calls[_depth - 1].Site->Size) ? Return(_memory + address) : BadAddress;

    private Fault? Return(byte* result)
    {
        _counter = IndexOf(PopCall());
        ref readonly var call = ref InstructionAt(_counter);
        Copy(result, PointerTo(call.Result), call.Size);
        return GoOn();
    }

    private Fault? CallLibrary(in Instruction instruction, LibraryCall call)
    {
        var result = _library.Run(call.Builtin, LongAt(call.Scalar), BytesOf(call.First), BytesOf(call.Second));
        if (_streams.IsOverLimit)
            return Fault.Stop(RunStatus.OutputLimit);

        // An interruption looks like the end of the input, and must not be taken for that.
        if (Library.ReadsInput(call.Builtin) && Interruption() is { } interruption)
            return interruption;
        if (_library.Failure is not null)
            return _library.Failure;

        if (instruction.Size == sizeof(long))
            LongAt(instruction.Result) = result;
        else
            IntAt(instruction.Result) = (int)result;
        return GoOn();
    }

    // An array that is not all in memory counts as empty, so the routine overruns it.
    private Span<byte> BytesOf(LibraryCall.ArraySlots? array)
    {
        if (array is not { } slots)
            return [];

        var address = IntAt(slots.Address);
        var length = IntAt(slots.Length);
        return IsInMemory(address, length) ? new Span<byte>(_memory + address, length) : [];
    }

    private Fault? GoOn()
    {
        _counter++;
        return null;
    }

    private void Copy(byte* source, byte* destination, int size)
    {
        NativeMemory.Copy(source, destination, (nuint)size);
        _stepsTaken += size / BytesPerStep;
    }

    private void Clear(byte* start, int size)
    {
        NativeMemory.Clear(start, (nuint)size);
        _stepsTaken += size / BytesPerStep;
    }

    private bool IsInMemory(int address, int size) => address >= MemoryLayout.FirstAddress && size >= 0 && address <= _size - size;

    private byte* PointerTo(MemorySlot slot) => _memory + slot.Offset + (slot.IsInFrame ? _frame : 0);

    private ref int IntAt(MemorySlot slot) => ref *(int*)PointerTo(slot);

    private ref long LongAt(MemorySlot slot) => ref *(long*)PointerTo(slot);

    private ref double RealAt(MemorySlot slot) => ref *(double*)PointerTo(slot);
}
