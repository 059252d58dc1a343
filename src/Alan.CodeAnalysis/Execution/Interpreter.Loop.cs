using System.Runtime.CompilerServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

// The inner loop. It calls nothing, so that all its state stays in registers, and it leaves whatever is rare or fails to
// ExecuteRare.
internal sealed unsafe partial class Interpreter
{
    /// <summary>A frame with more variables than this is cleared outside the loop.</summary>
    private const int MostClearedInline = 64;

    // Turns slots into host addresses, and the targets of jumps and calls into steps.
    private void Link()
    {
        Place SlotAt(int slot) => slot < 0 ? new(_memory + (slot - Instruction.InFrame), -1) : new(_memory + slot, 0);
        Place StepAt(int index) => new((byte*)(_code + index), 0);
        foreach (var (index, (operation, a, b, c, d, e, detail)) in _writer.Code.Index())
        {
            _code[index] = operation switch
            {
                >= Operation.JumpIfEqual and <= Operation.Jump =>
                    new(operation, detail, StepAt(a), SlotAt(b), SlotAt(c), default, d, e),
                Operation.Call => new(operation, detail, SlotAt(a), StepAt(b), new((byte*)c, 0), default, d, e),
                Operation.Enter => new(operation, detail, SlotAt(a), default, default, default, d, b),
                Operation.OuterAddress => new(operation, detail, SlotAt(a), SlotAt(b), default, default, d, c),
                _ => new(operation, detail, SlotAt(a), SlotAt(b), SlotAt(c), SlotAt(d), d, e),
            };
        }
    }

    /// <summary>Returns the fuel that is left, with the counter at the first instruction that it did not run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long RunQuickly(long fuel)
    {
        var at = _code + _counter;
        var memory = _memory;
        nint frame = _frame;

        // An address is valid for any scalar if it is less than this far past the first. Memory has eight bytes to spare.
        var valid = (uint)(_size - MemoryLayout.FirstAddress);
        for (; fuel > 0; fuel--)
        {
            var a = (int*)at->A.In(frame);
            var b = (int*)at->B.In(frame);
            int address;
            long exact;
            switch (at->Operation)
            {
                case Operation.Move4: *a = *b; break;
                case Operation.Move8: *(long*)a = *(long*)b; break;
                case Operation.SlotAddress: *(long*)a = (byte*)b - memory; break;
                case Operation.OuterAddress: *(long*)a = *b + at->E; break;
                case Operation.Load1 when IsBelow(*b, valid): *a = memory[*b]; break;
                case Operation.Load4 when IsBelow(*b, valid): *a = *(int*)(memory + *b); break;
                case Operation.Load8 when IsBelow(*b, valid): *(long*)a = *(long*)(memory + *b); break;
                case Operation.Store1 when IsBelow(*a, valid): memory[*a] = (byte)*b; break;
                case Operation.Store4 when IsBelow(*a, valid): *(int*)(memory + *a) = *b; break;
                case Operation.Store8 when IsBelow(*a, valid): *(long*)(memory + *a) = *(long*)b; break;
                case Operation.Add: *a = *b + at->C.IntIn(frame); break;
                case Operation.Subtract: *a = *b - at->C.IntIn(frame); break;
                case Operation.Multiply: *a = *b * at->C.IntIn(frame); break;
                case Operation.AddExact when (exact = (long)*b + at->C.IntIn(frame)) == (int)exact: *a = (int)exact; break;
                case Operation.SubtractExact when (exact = (long)*b - at->C.IntIn(frame)) == (int)exact: *a = (int)exact; break;
                case Operation.MultiplyExact when (exact = (long)*b * at->C.IntIn(frame)) == (int)exact: *a = (int)exact; break;
                case Operation.Divide when at->C.IntIn(frame) != 0: *a = Arithmetic.Divide(*b, at->C.IntIn(frame)); break;
                case Operation.Remainder when at->C.IntIn(frame) != 0: *a = Arithmetic.Remainder(*b, at->C.IntIn(frame)); break;
                case Operation.LowByte: *a = (byte)*b; break;
                case Operation.Not: *a = *b == 0 ? 1 : 0; break;
                case Operation.And: *a = *b != 0 && at->C.IntIn(frame) != 0 ? 1 : 0; break;
                case Operation.Or: *a = (*b | at->C.IntIn(frame)) != 0 ? 1 : 0; break;
                case Operation.Element when at->HasElement(frame):
                case Operation.UncheckedElement: *(long*)a = at->ElementOf(*b, frame); break;
                case Operation.LoadElement1 when at->HasElement(frame) && IsBelow(address = at->ElementOf(*b, frame), valid): *a = memory[address]; break;
                case Operation.LoadElement4 when at->HasElement(frame) && IsBelow(address = at->ElementOf(*b, frame), valid): *a = *(int*)(memory + address); break;
                case Operation.StoreElement1 when at->HasElement(frame) && IsBelow(address = at->ElementOf(*b, frame), valid): memory[address] = (byte)*a; break;
                case Operation.StoreElement4 when at->HasElement(frame) && IsBelow(address = at->ElementOf(*b, frame), valid): *(int*)(memory + address) = *a; break;
                case Operation.CheckPointer when *b != 0: break;
                case Operation.JumpIfEqual: if (*b == at->C.IntIn(frame)) goto case Operation.Jump; break;
                case Operation.JumpIfNotEqual: if (*b != at->C.IntIn(frame)) goto case Operation.Jump; break;
                case Operation.JumpIfLess: if (*b < at->C.IntIn(frame)) goto case Operation.Jump; break;
                case Operation.JumpIfLessOrEqual: if (*b <= at->C.IntIn(frame)) goto case Operation.Jump; break;
                case Operation.JumpIfGreater: if (*b > at->C.IntIn(frame)) goto case Operation.Jump; break;
                case Operation.JumpIfGreaterOrEqual: if (*b >= at->C.IntIn(frame)) goto case Operation.Jump; break;
                case Operation.Jump:
                    at = (Step*)at->A.Base;
                    continue;
                case Operation.Call when _depth < _callCapacity:
                    _calls[_depth++] = new() { Site = at, Frame = (int)frame, OldDisplay = *(int*)(memory + at->E) };
                    *(int*)(memory + at->E) = (int)(frame += (nint)at->C.Base);
                    at = (Step*)b;
                    goto case Operation.Enter;
                case Operation.Enter:
                    if (at->E > _size - frame || at->D > MostClearedInline)
                        goto default;
                    for (var offset = 0; offset < at->D; offset += sizeof(int))
                        *(int*)(at->A.In(frame) + offset) = 0;
                    break;
                case Operation.Return when at->Detail == 0 && _calls[_depth - 1].Site->D <= sizeof(int):
                    var call = _calls + --_depth;
                    at = call->Site;
                    (frame, *(int*)(memory + at->E)) = (call->Frame, call->OldDisplay);
                    if (at->D > 0)
                        *(int*)at->A.In(frame) = *b;
                    break;
                default:
                    goto stop;
            }

            at++;
        }

    stop:
        (_counter, _frame) = ((int)(at - _code), (int)frame);
        return fuel;
    }

    private static bool IsBelow(int address, uint valid) => (uint)(address - MemoryLayout.FirstAddress) < valid;

    /// <summary>A slot as a host address, to which the running frame is added if the mask is all ones.</summary>
    private readonly struct Place(byte* start, nint mask)
    {
        public readonly byte* Base = start;

        public byte* In(nint frame) => Base + (frame & mask);

        public int IntIn(nint frame) => *(int*)In(frame);
    }

    /// <summary>An <see cref="Instruction"/>, linked. <see cref="Length"/> is its D as a slot.</summary>
    private readonly struct Step(Operation operation, byte detail, Place a, Place b, Place c, Place length, int d, int e)
    {
        public readonly Place A = a, B = b, C = c, Length = length;
        public readonly int D = d, E = e;
        public readonly Operation Operation = operation;
        public readonly byte Detail = detail;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool HasElement(nint frame) => (uint)(C.IntIn(frame) - Detail) < (uint)Length.IntIn(frame);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int ElementOf(int array, nint frame) => array + (C.IntIn(frame) - Detail) * E;
    }

    private struct ActiveCall
    {
        public Step* Site;
        public int Frame, OldDisplay;
    }
}
