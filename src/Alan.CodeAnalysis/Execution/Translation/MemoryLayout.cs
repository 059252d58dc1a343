using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Where each variable of a program lives in the interpreter's memory.</summary>
/// <remarks><code>
/// | null | scratch | static variables, and the display | constants | the stack, which grows upwards ...
/// </code></remarks>
internal sealed class MemoryLayout
{
    /// <summary>Nothing lives below this address, so that null is never valid.</summary>
    public const int FirstAddress = 16;

    // A reference is an address and, for an open array, a length.
    public const int AddressInReference = 0;
    public const int LengthInReference = 4;
    private const int ReferenceSize = 8;

    /// <summary>Slots for values on their way to or from a variable that is reached through an address.</summary>
    private const int ScratchSlots = 32;
    private const int WidestScalar = 8;
    private const int Alignment = 4;

    /// <summary>Offsets stop here. A routine or program that gets so far is never entered.</summary>
    private const int TooLarge = int.MaxValue - (1 << 16);

    /// <summary>For the routines that run once. Past it they get frames, so that the stack keeps its half of the addresses.</summary>
    private const long StaticRoom = 1L << 30;

    private readonly MemorySlot _scratch;
    private readonly Dictionary<Variable, MemorySlot> _slots = [];
    private readonly Dictionary<long, MemorySlot> _constants = [];
    private readonly Dictionary<RoutineSymbol, FrameLayout> _frames = [];

    public MemoryLayout(QuadProgram program)
    {
        _scratch = Allocate(ScratchSlots * WidestScalar);
        var roomLeft = StaticRoom - program.Main.VariableBytes;
        foreach (var (index, routine) in program.Routines.Index().Where(pair => program.Calls.IsReachable(pair.Index)))
        {
            var bytes = routine == program.Main ? 0 : routine.VariableBytes;
            var isStatic = program.Calls.RunsOnce(index) && (bytes <= roomLeft || routine == program.Main);
            roomLeft -= isStatic ? bytes : 0;
            _frames[routine.Symbol] = isStatic ? PlaceStatically(routine) : PlaceInFrame(routine);
        }
    }

    public int StaticSize { get; private set; } = FirstAddress;

    /// <summary>Whether static memory has outgrown the addresses, so that its slots overlap.</summary>
    public bool IsTooLarge => StaticSize == TooLarge;

    /// <summary>What static memory holds at the start, besides zeros.</summary>
    public List<(int Address, byte[] Bytes)> Data { get; } = [];

    /// <summary>The strings that values refer to by number. The first is empty, so that zero is the empty string.</summary>
    public List<ImmutableArray<byte>> Strings { get; } = [[]];

    public FrameLayout this[RoutineSymbol routine] => _frames[routine];

    public MemorySlot ScratchSlot(int number) => _scratch.Plus(number * WidestScalar);

    public MemorySlot SlotOf(Variable variable)
    {
        if (variable.Kind == VariableKind.Literal && !_slots.ContainsKey(variable))
            _slots.Add(variable, AllocateData(variable.Type.Size, [.. variable.Contents!.Bytes]));
        return _slots[variable];
    }

    public MemorySlot SlotOf(Constant constant)
    {
        if (constant.Type.IsArray)
            return Allocate(constant.Type.Size);
        if (constant.Bytes.IsEmpty)
            return SlotHolding(constant.Bits);

        Strings.Add(constant.Bytes);
        return SlotHolding(Strings.Count - 1);
    }

    /// <summary>The slot of a constant with the given bits.</summary>
    public MemorySlot SlotHolding(long bits)
    {
        if (!_constants.TryGetValue(bits, out var slot))
        {
            slot = AllocateData(WidestScalar, BitConverter.GetBytes(bits));
            _constants.Add(bits, slot);
        }

        return slot;
    }

    public MemorySlot Allocate(long size)
    {
        var slot = MemorySlot.Static(StaticSize);
        StaticSize = Advance(StaticSize, size);
        return slot;
    }

    private static int Advance(int offset, long size)
    {
        var alignedSize = (size + Alignment - 1) / Alignment * Alignment;
        return (int)Math.Min(offset + alignedSize, TooLarge);
    }

    private static long SizeOf(Variable variable) => variable.IsReference ? ReferenceSize : variable.Type.Size;

    private static IEnumerable<Variable> TemporariesOf(Routine routine) =>
        routine.MentionedVariables().Where(variable => variable.IsTemporary);

    private FrameLayout PlaceStatically(Routine routine)
    {
        foreach (var variable in routine.Parameters.Concat(routine.Locals).Concat(TemporariesOf(routine)))
            _slots[variable] = Allocate(SizeOf(variable));
        return new(Size: 0, ParametersSize: 0, Locals: default, LocalsSize: 0, DisplayCell: Allocate(sizeof(int)));
    }

    private FrameLayout PlaceInFrame(Routine routine)
    {
        var ownTemporaries = FrameTemporaries.Of(routine);
        var parametersEnd = PlaceInFrame(routine.Parameters, 0);
        var localsEnd = PlaceInFrame(routine.Locals, parametersEnd);
        var size = PlaceInFrame(ownTemporaries, localsEnd);
        foreach (var temporary in TemporariesOf(routine).Except(ownTemporaries))
            _slots[temporary] = Allocate(SizeOf(temporary));

        var locals = MemorySlot.InFrame(parametersEnd);
        return new(size, parametersEnd, locals, LocalsSize: localsEnd - parametersEnd, DisplayCell: Allocate(sizeof(int)));
    }

    // Returns the offset after them.
    private int PlaceInFrame(IEnumerable<Variable> variables, int offset)
    {
        foreach (var variable in variables)
        {
            _slots[variable] = MemorySlot.InFrame(offset);
            offset = Advance(offset, SizeOf(variable));
        }

        return offset;
    }

    private MemorySlot AllocateData(long size, byte[] contents)
    {
        var slot = Allocate(size);
        Data.Add((slot.Offset, contents));
        return slot;
    }
}
