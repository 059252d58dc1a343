using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Where one function keeps its values, on a stack that grows downwards.</summary>
/// <remarks><code>
///            │ the caller's frame, which starts with this call's arguments
/// sp + Size  ├─
///            │ slots
///            │ saved registers
///            │ spilled registers
///            │ the arguments of its own calls that do not fit registers
/// sp         └─
/// </code></remarks>
internal sealed class Frame
{
    private readonly Dictionary<Value, Place> _places = [];
    private readonly Dictionary<Value, int> _slots = [];

    /// <param name="module">The module.</param>
    /// <param name="function">The function.</param>
    /// <param name="convention">The target's registers.</param>
    /// <param name="intervals">The function's own.</param>
    /// <param name="alsoSaved">What it must restore besides the callee-saved registers that it uses, such as a return address.</param>
    public Frame(Module module, Function function, CallingConvention convention, List<LiveInterval> intervals, MachineRegister[] alsoSaved)
    {
        var area = new StackArea();
        var calls = function.Blocks.SelectMany(block => block.Code).Where(instruction => instruction.Op == Op.Call);
        area.Take(calls.Select(call => convention.Arrange(call.Arguments!).StackSize).DefaultIfEmpty().Max(), alignment: 1);

        var assigned = LinearScan.Allocate(intervals, convention);
        foreach (var register in intervals.Select(interval => interval.Register))
        {
            var size = convention.SizeOf(CallingConvention.ClassOf(register.Type));
            _places[register] = assigned.TryGetValue(register, out var own) ? new(own) : new(null, area.Take(size));
        }

        bool IsCalleeSaved(MachineRegister register) => convention.FileOf(register.Class).CalleeSaved.Contains(register.Number);
        var calleeSaved = assigned.Values.Distinct().Where(IsCalleeSaved);
        Saved = [.. calleeSaved.Concat(alsoSaved).Select(register => (register, area.Take(convention.SizeOf(register.Class))))];

        foreach (var address in function.Slots)
        {
            var storage = module.Slots[address.Index].Storage;
            _slots[address] = area.Take(storage.SizeOn(module.Machine), storage.Cell.SizeOn(module.Machine));
        }

        Size = area.Take(0, convention.StackAlignment);
        Arrivals = ArrivalsOf(function, convention, intervals);
    }

    public int Size { get; }

    /// <summary>The registers that it must restore, each with its offset.</summary>
    public List<(MachineRegister Register, int Offset)> Saved { get; }

    /// <summary>The parameters whose arguments are needed, each with where its argument is once the frame is made.</summary>
    public List<(Value Parameter, Place From)> Arrivals { get; }

    public Place PlaceOf(Value register) => _places[register];

    public int OffsetOf(Value slot) => _slots[slot];

    private List<(Value, Place)> ArrivalsOf(Function function, CallingConvention convention, List<LiveInterval> intervals)
    {
        var parameters = function.Parameters.ConvertAll(parameter => parameter.Register);
        var needed = intervals.Where(interval => interval.Start == LiveIntervals.Entry).Select(interval => interval.Register).ToHashSet();
        var places = convention.Arrange(parameters).Places.Select(place => place with { Offset = Size + place.Offset });
        return [.. parameters.Zip(places).Where(arrival => needed.Contains(arrival.First))];
    }
}
