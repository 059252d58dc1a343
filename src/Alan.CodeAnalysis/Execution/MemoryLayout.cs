using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Where each variable of a program lives in the interpreter's memory: static data first, and then the stack.</summary>
internal sealed class MemoryLayout
{
    /// <summary>Nothing lives below this address, so that null is never valid.</summary>
    public const int FirstAddress = 16;

    /// <summary>Slots in each frame for values on their way to or from a variable that is reached through an address.</summary>
    private const int ScratchSlots = 16;

    /// <summary>Offsets stop here. A routine or program that gets so far is never entered.</summary>
    private const int TooLarge = int.MaxValue - (1 << 16);

    private readonly Dictionary<Variable, int> _slots = [];
    private readonly Dictionary<long, int> _constants = [];
    private readonly Dictionary<RoutineSymbol, Frame> _frames = [];

    public MemoryLayout(QuadProgram program)
    {
        foreach (var (index, routine) in program.Routines.Index().Where(pair => program.Calls.IsReachable(pair.Index)))
        {
            var (cell, isStatic) = (Allocate(4), program.Calls.RunsOnce(index));
            var end = isStatic ? StaticSize : 0;
            int Next(long size)
            {
                var slot = isStatic ? end : end + Instruction.InFrame;
                end = Advance(end, size);
                return slot;
            }

            foreach (var parameter in routine.Parameters)
                _slots[parameter] = Next(parameter.IsReference ? 8 : parameter.Type.Size);
            var (parametersEnd, locals) = (end, Next(0));
            foreach (var local in routine.Locals)
                _slots[local] = Next(local.Type.Size);
            var (localsSize, scratch) = (end - parametersEnd, Next(8 * ScratchSlots));
            foreach (var temporary in routine.MentionedVariables().Where(variable => variable.IsTemporary))
                _slots[temporary] = Next(temporary.Type.Size);

            StaticSize = isStatic ? end : StaticSize;
            _frames[routine.Symbol] = isStatic
                ? new(0, 0, locals, 0, scratch, cell)
                : new(end, parametersEnd, locals, localsSize, scratch, cell);
        }
    }

    public int StaticSize { get; private set; } = FirstAddress;

    /// <summary>What static memory holds at the start, besides zeros.</summary>
    public List<(int Address, byte[] Bytes)> Data { get; } = [];

    /// <summary>The strings that values refer to by number.</summary>
    public List<ImmutableArray<byte>> Strings { get; } = [[]];

    public Frame this[RoutineSymbol routine] => _frames[routine];

    public int SlotOf(Variable variable)
    {
        if (variable.Kind == VariableKind.Literal && !_slots.ContainsKey(variable))
            Data.Add((_slots[variable] = Allocate(variable.Type.Size), [.. variable.Contents!.Bytes]));
        return _slots[variable];
    }

    public int SlotOf(Constant constant)
    {
        if (constant.Type.IsArray)
            return Allocate(constant.Type.Size);
        if (constant.Bytes.IsEmpty)
            return SlotOf(constant.Bits);
        Strings.Add(constant.Bytes);
        return SlotOf(Strings.Count - 1);
    }

    public int SlotOf(long bits)
    {
        if (!_constants.TryGetValue(bits, out var slot))
            Data.Add((slot = _constants[bits] = Allocate(8), BitConverter.GetBytes(bits)));
        return slot;
    }

    private static int Advance(int offset, long size) => (int)Math.Min(offset + (size + 3 & ~3L), TooLarge);

    private int Allocate(long size)
    {
        var address = StaticSize;
        StaticSize = Advance(address, size);
        return address;
    }

    /// <param name="Size">The bytes that a call takes on the stack.</param>
    /// <param name="ParametersSize">How many of those the caller writes.</param>
    /// <param name="Locals">The slot of the first variable.</param>
    /// <param name="LocalsSize">How many bytes a call clears there.</param>
    /// <param name="Scratch">The first scratch slot.</param>
    /// <param name="DisplayCell">The address that holds the routine's latest frame. Routines are not values, so that is
    /// always the frame that nested routines mean.</param>
    internal sealed record Frame(int Size, int ParametersSize, int Locals, int LocalsSize, int Scratch, int DisplayCell);
}
