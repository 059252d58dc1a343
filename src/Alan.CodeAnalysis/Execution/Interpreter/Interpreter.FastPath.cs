using System.Runtime.CompilerServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

// The fast path. It calls nothing that is not inlined, so that all its state stays in registers. So it raises no errors
// either: it stops before any instruction that is rare or would fail, and leaves that to the slow path.
internal sealed unsafe partial class Interpreter
{
    /// <summary>A frame with more bytes of variables than this is cleared on the slow path.</summary>
    private const int MaxBytesClearedInline = 64;

    /// <summary>Returns the fuel that is left, with the counter at the first instruction that it did not run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long RunFastPath(long fuel)
    {
        var step = _code + _counter;
        var memory = _memory;
        var frame = new Frame(_frame);
        var valid = new ValidAddresses(_size);
        for (; fuel > 0; fuel--)
        {
            int address;
            long exact;
            switch (step->Operation)
            {
                case Operation.Move4:
                    frame[step->Result] = frame[step->Left];
                    break;
                case Operation.Move8:
                    frame.Wide(step->Result) = frame.Wide(step->Left);
                    break;
                case Operation.SlotAddress:
                    frame.Wide(step->Result) = frame.PointerTo(step->Left) - memory;
                    break;
                case Operation.OuterAddress:
                    frame.Wide(step->Result) = step->DisplayCell + step->Offset;
                    break;

                case Operation.Load1 when valid.Contains(frame[step->Left]):
                    frame[step->Result] = memory[frame[step->Left]];
                    break;
                case Operation.Load4 when valid.Contains(frame[step->Left]):
                    frame[step->Result] = *(int*)(memory + frame[step->Left]);
                    break;
                case Operation.Load8 when valid.Contains(frame[step->Left]):
                    frame.Wide(step->Result) = *(long*)(memory + frame[step->Left]);
                    break;
                case Operation.Store1 when valid.Contains(frame[step->Left]):
                    memory[frame[step->Left]] = (byte)frame[step->Right];
                    break;
                case Operation.Store4 when valid.Contains(frame[step->Left]):
                    *(int*)(memory + frame[step->Left]) = frame[step->Right];
                    break;
                case Operation.Store8 when valid.Contains(frame[step->Left]):
                    *(long*)(memory + frame[step->Left]) = frame.Wide(step->Right);
                    break;
                case Operation.CheckPointer when frame[step->Left] != 0:
                    break;

                case Operation.Add:
                    frame[step->Result] = frame[step->Left] + frame[step->Right];
                    break;
                case Operation.Subtract:
                    frame[step->Result] = frame[step->Left] - frame[step->Right];
                    break;
                case Operation.Multiply:
                    frame[step->Result] = frame[step->Left] * frame[step->Right];
                    break;
                case Operation.Divide when frame[step->Right] != 0:
                    frame[step->Result] = Arithmetic.Divide(frame[step->Left], frame[step->Right]);
                    break;
                case Operation.Remainder when frame[step->Right] != 0:
                    frame[step->Result] = Arithmetic.Remainder(frame[step->Left], frame[step->Right]);
                    break;
                case Operation.LowByte:
                    frame[step->Result] = (byte)frame[step->Left];
                    break;
                case Operation.Not:
                    frame[step->Result] = frame[step->Left] == 0 ? 1 : 0;
                    break;
                case Operation.And:
                    frame[step->Result] = frame[step->Left] != 0 && frame[step->Right] != 0 ? 1 : 0;
                    break;
                case Operation.Or:
                    frame[step->Result] = frame[step->Left] != 0 || frame[step->Right] != 0 ? 1 : 0;
                    break;

                case Operation.AddExact:
                    exact = (long)frame[step->Left] + frame[step->Right];
                    if (exact != (int)exact)
                        goto stop;
                    frame[step->Result] = (int)exact;
                    break;
                case Operation.SubtractExact:
                    exact = (long)frame[step->Left] - frame[step->Right];
                    if (exact != (int)exact)
                        goto stop;
                    frame[step->Result] = (int)exact;
                    break;
                case Operation.MultiplyExact:
                    exact = (long)frame[step->Left] * frame[step->Right];
                    if (exact != (int)exact)
                        goto stop;
                    frame[step->Result] = (int)exact;
                    break;

                case Operation.Element when step->IsIndexInBounds(frame):
                case Operation.UncheckedElement:
                    frame.Wide(step->Result) = step->ElementAddress(frame);
                    break;
                case Operation.LoadElement1 when step->IsIndexInBounds(frame):
                    address = step->ElementAddress(frame);
                    if (!valid.Contains(address))
                        goto stop;
                    frame[step->Result] = memory[address];
                    break;
                case Operation.LoadElement4 when step->IsIndexInBounds(frame):
                    address = step->ElementAddress(frame);
                    if (!valid.Contains(address))
                        goto stop;
                    frame[step->Result] = *(int*)(memory + address);
                    break;
                case Operation.StoreElement1 when step->IsIndexInBounds(frame):
                    address = step->ElementAddress(frame);
                    if (!valid.Contains(address))
                        goto stop;
                    memory[address] = (byte)step->StoredValue(frame);
                    break;
                case Operation.StoreElement4 when step->IsIndexInBounds(frame):
                    address = step->ElementAddress(frame);
                    if (!valid.Contains(address))
                        goto stop;
                    *(int*)(memory + address) = step->StoredValue(frame);
                    break;

                case Operation.JumpIfEqual:
                    if (frame[step->Left] == frame[step->Right])
                        goto case Operation.Jump;
                    break;
                case Operation.JumpIfNotEqual:
                    if (frame[step->Left] != frame[step->Right])
                        goto case Operation.Jump;
                    break;
                case Operation.JumpIfLess:
                    if (frame[step->Left] < frame[step->Right])
                        goto case Operation.Jump;
                    break;
                case Operation.JumpIfLessOrEqual:
                    if (frame[step->Left] <= frame[step->Right])
                        goto case Operation.Jump;
                    break;
                case Operation.JumpIfGreater:
                    if (frame[step->Left] > frame[step->Right])
                        goto case Operation.Jump;
                    break;
                case Operation.JumpIfGreaterOrEqual:
                    if (frame[step->Left] >= frame[step->Right])
                        goto case Operation.Jump;
                    break;
                case Operation.Jump:
                    step = step->Target;
                    continue;

                // A call and its callee's Enter are one step.
                case Operation.Call when _depth < _callCapacity:
                    _calls[_depth++] = new ActiveCall { Site = step, CallerFrame = frame.Address, SavedDisplay = step->DisplayCell };
                    frame = new Frame(frame.Address + step->Offset);
                    step->DisplayCell = frame.Address;
                    step = step->Target;
                    goto case Operation.Enter;
                case Operation.Enter:
                    if (step->StackNeeded > _size - frame.Address || step->Size > MaxBytesClearedInline)
                        goto stop;
                    for (var offset = 0; offset < step->Size; offset += sizeof(int))
                        *(int*)(frame.PointerTo(step->Left) + offset) = 0;
                    break;
                case Operation.Return when _calls[_depth - 1].Site->Size <= sizeof(int):
                    var returned = frame[step->Left];
                    var call = &_calls[--_depth];
                    step = call->Site;
                    step->DisplayCell = call->SavedDisplay;
                    frame = new Frame(call->CallerFrame);
                    if (step->Size > 0)
                        frame[step->Result] = returned;
                    break;

                default:
                    goto stop;
            }

            step++;
        }

    stop:
        _counter = IndexOf(step);
        _frame = frame.Address;
        return fuel;
    }

    /// <summary>The addresses at which any scalar can be read or written. Memory has bytes to spare after the last.</summary>
    private readonly struct ValidAddresses(int memorySize)
    {
        private readonly uint _count = (uint)(memorySize - MemoryLayout.FirstAddress);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Contains(int address) => (uint)(address - MemoryLayout.FirstAddress) < _count;
    }
}
