using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Where one function keeps its values, on a stack that grows downwards.</summary>
/// <remarks><code>
///            │ the caller's frame, which starts with this call's arguments
///            │ the return address, if a call pushes it
/// sp + Size  ├─
///            │ saved registers, in the order of pushing
///            │ slots
///            │ spilled registers
///            │ the arguments of its own calls that do not fit registers
/// sp         └─
/// </code></remarks>
internal sealed class Frame
{
    private readonly Place[] _places;
    private readonly Dictionary<int, int> _slots = [];

    /// <param name="module">The module.</param>
    /// <param name="function">The function.</param>
    /// <param name="convention">The target's registers.</param>
    /// <param name="intervals">The function's own.</param>
    /// <param name="loops">Its loops.</param>
    /// <param name="savedFirst">What it must restore besides the callee-saved registers that it uses, such as a return address.</param>
    public Frame(
        Module module,
        Function function,
        CallingConvention convention,
        LiveIntervals intervals,
        LoopForest loops,
        MachineRegister? savedFirst)
    {
        var area = new StackArea();
        area.Take(RoomForArguments(function, convention), alignment: 1);

        var assigned = RegisterAllocator.Allocate(intervals, new(function, convention, loops), convention);
        _places = new Place[assigned.Length];
        for (var register = 0; register < assigned.Length; register++)
        {
            var type = intervals[register].Type;
            var isSpilled = assigned[register] is null && type != LowType.None;
            _places[register] = isSpilled ? new(null, area.Take(type.SizeOn(module.Machine))) : new(assigned[register]);
        }

        foreach (var address in function.Slots)
        {
            var storage = module.Slots[address.Index].Storage;
            _slots[address.Index] = area.Take(storage.SizeOn(module.Machine), storage.Cell.SizeOn(module.Machine));
        }

        var saved = RegistersToSave(assigned, convention, savedFirst);
        var above = saved.Sum(register => convention.SizeOf(register.Class)) + convention.ReturnAddressSize;
        Size = AlignUp(area.Size + above, convention.StackAlignment) - convention.ReturnAddressSize;
        PlaceSaved(saved, convention);
        FindArrivals(function, convention, intervals);
    }

    public int Size { get; }

    /// <summary>The registers that it must restore, each with its offset.</summary>
    public List<(MachineRegister Register, int Offset)> Saved { get; } = [];

    /// <summary>The parameters whose arguments are needed, each with where its argument is once the frame is made.</summary>
    public List<(Value Parameter, Place From)> Arrivals { get; } = [];

    public Place PlaceOf(Value register) => _places[register.Index];

    public int OffsetOf(Value slot) => _slots[slot.Index];

    private static int AlignUp(int size, int alignment) => (size + alignment - 1) / alignment * alignment;

    private static int RoomForArguments(Function function, CallingConvention convention)
    {
        var room = 0;
        foreach (var block in function.Blocks)
        {
            foreach (ref readonly var instruction in block.Instructions)
            {
                if (instruction.Op != Op.Call)
                    continue;
                var places = new ArgumentPlaces(convention);
                foreach (var argument in instruction.Arguments!)
                    places.Next(argument.Type);
                room = Math.Max(room, places.StackSize);
            }
        }

        return room;
    }

    private static List<MachineRegister> RegistersToSave(MachineRegister?[] assigned, CallingConvention convention, MachineRegister? first)
    {
        List<MachineRegister> saved = first is null ? [] : [first.Value];
        foreach (var register in assigned)
        {
            if (register is { } used && convention.FileOf(used.Class).IsCalleeSaved(used.Number) && !saved.Contains(used))
                saved.Add(used);
        }

        return saved;
    }

    private void PlaceSaved(List<MachineRegister> saved, CallingConvention convention)
    {
        var offset = Size;
        foreach (var register in saved)
        {
            offset -= convention.SizeOf(register.Class);
            Saved.Add((register, offset));
        }
    }

    private void FindArrivals(Function function, CallingConvention convention, LiveIntervals intervals)
    {
        var places = new ArgumentPlaces(convention);
        foreach (var (parameter, _) in function.Parameters)
        {
            var place = places.Next(parameter.Type);
            if (intervals.IsLiveAtEntry(parameter))
                Arrivals.Add((parameter, place with { Offset = Size + convention.ReturnAddressSize + place.Offset }));
        }
    }
}
