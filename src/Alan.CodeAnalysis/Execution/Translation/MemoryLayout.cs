using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Where each variable of a program lives in the interpreter's memory: static data first, and then the stack.</summary>
internal sealed class MemoryLayout
{
    /// <summary>Nothing lives below this address, so that null is never valid.</summary>
    public const int FirstAddress = 16;

    /// <summary>Slots for values on their way to or from a variable that is reached through an address.</summary>
    private const int ScratchSlots = 16;

    /// <summary>Offsets stop here. A routine or program that gets so far is never entered.</summary>
    private const int TooLarge = int.MaxValue - (1 << 16);

    private readonly Dictionary<Variable, int> _slots = [];
    private readonly Dictionary<long, int> _constants = [];
    private readonly Dictionary<RoutineSymbol, Frame> _frames = [];

    public MemoryLayout(QuadProgram program)
    {
        Scratch = Allocate(8 * ScratchSlots);
        foreach (var (index, routine) in program.Routines.Index().Where(pair => program.Calls.IsReachable(pair.Index)))
            _frames[routine.Symbol] = program.Calls.RunsOnce(index) ? PlaceStatically(routine) : PlaceInFrame(routine);
    }

    /// <summary>The first scratch slot.</summary>
    public int Scratch { get; }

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

    // A reference is an address and a length.
    private static long SizeOf(Variable variable) => variable.IsReference ? 8 : variable.Type.Size;

    private static IEnumerable<Variable> TemporariesOf(Routine routine) => routine.MentionedVariables().Where(variable => variable.IsTemporary);

    private Frame PlaceStatically(Routine routine)
    {
        foreach (var variable in routine.Parameters.Concat(routine.Locals).Concat(TemporariesOf(routine)))
            _slots[variable] = Allocate(SizeOf(variable));
        return new(Size: 0, ParametersSize: 0, Locals: FirstAddress, LocalsSize: 0, DisplayCell: Allocate(4));
    }

    private Frame PlaceInFrame(Routine routine)
    {
        var parametersEnd = PlaceInFrame(routine.Parameters, 0);
        var localsEnd = PlaceInFrame(routine.Locals, parametersEnd);
        var ownTemporaries = FrameTemporaries.Of(routine);
        var size = PlaceInFrame(ownTemporaries, localsEnd);
        foreach (var temporary in TemporariesOf(routine).Except(ownTemporaries))
            _slots[temporary] = Allocate(SizeOf(temporary));
        return new(size, parametersEnd, parametersEnd + Instruction.InFrame, localsEnd - parametersEnd, DisplayCell: Allocate(4));
    }

    // Returns the offset after them.
    private int PlaceInFrame(IEnumerable<Variable> variables, int offset)
    {
        foreach (var variable in variables)
        {
            _slots[variable] = offset + Instruction.InFrame;
            offset = Advance(offset, SizeOf(variable));
        }

        return offset;
    }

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
    /// <param name="DisplayCell">The address that holds the routine's latest frame. Routines are not values, so that is
    /// always the frame that nested routines mean.</param>
    internal sealed record Frame(int Size, int ParametersSize, int Locals, int LocalsSize, int DisplayCell);
}
