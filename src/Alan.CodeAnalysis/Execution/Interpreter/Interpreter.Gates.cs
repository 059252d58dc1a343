using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

// A host's calls of the program, once its main routine has ended. The outermost frames stay at the bottom of the stack:
//
//     | static memory | the outermost frames | what is passed by reference | the callee's frame ...
//                                            ^ _bottom
internal sealed unsafe partial class Interpreter
{
    private const int ArgumentAlignment = 8;

    /// <summary>What the host has passed by reference in the call that is being made, and where its copy is.</summary>
    private readonly List<(object Argument, Region Region, PassingMode Mode)> _borrowed = [];

    private int _bottom;

    /// <summary>Makes the outermost frames the latest of their routines again, for the routines inside to find.</summary>
    public void KeepOutermostFrames()
    {
        _bottom = StaticSize;
        foreach (var routine in _program.Routines.Select(routine => routine.Symbol).Where(routine => routine.IsOutermost).Reverse())
        {
            var frame = _translated.Layout[routine];
            IntAt(frame.DisplayCell) = _bottom;
            _bottom += frame.Size;
        }

        _frame = _bottom;
        ShrinkStack();
    }

    /// <summary>Calls a routine with arguments that suit its parameters. Returns null if it returned, and else why not.</summary>
    public RunResult? Call(Gate gate, ReadOnlySpan<object?> arguments, CancellationToken cancellationToken)
    {
        Obey(cancellationToken);
        _stepsTaken -= Work;
        _streams.RenewLimit();
        CollectStrings();
        _counter = gate.Start;
        try
        {
            if (!TryPass(gate, arguments))
                return Describe(Fault.Stop(RunStatus.MemoryLimit));

            var end = RunToEnd();
            GiveBackArrays(hasReturned: end.Status == RunStatus.Finished);
            return end.Status == RunStatus.Finished ? null : Describe(end);
        }
        finally
        {
            while (_depth > 0)
                PopCall();
            _borrowed.Clear();
            _frame = _bottom;
            ShrinkStack();
        }
    }

    public T ResultOf<T>(Gate gate) => Memory.Read<T>(Region.Of(gate.Routine.ResultType, gate.Result));

    public T Get<T>(Variable outermost) => Memory.Read<T>(RegionOf(outermost));

    /// <summary>Returns false if the strings of the value go past the limit on memory. The variable is then as it was.</summary>
    public bool TrySet(Variable outermost, object value)
    {
        CollectStrings();
        if (outermost.Type.Cell == TypeSymbol.String && !_strings.HasRoomFor(value))
            return false;
        Memory.Write(RegionOf(outermost), value);
        return true;
    }

    private Region RegionOf(Variable outermost)
    {
        var slot = _translated.Layout.SlotOf(outermost);
        var frame = slot.IsInFrame ? IntAt(_translated.Layout[outermost.Owner!].DisplayCell) : 0;
        return Region.Of(outermost.Type, frame + slot.Offset);
    }

    private bool TryPass(Gate gate, ReadOnlySpan<object?> arguments)
    {
        var parameters = gate.Routine.Parameters;
        for (var index = 0; index < arguments.Length; index++)
        {
            if (parameters[index].Mode != PassingMode.Value && !TryBorrow(arguments[index]!, parameters[index]))
                return false;
        }

        if (!TryReserve(gate.ParametersSize))
            return false;

        var borrowed = 0;
        for (var index = 0; index < arguments.Length; index++)
        {
            var address = _frame + gate.Parameters[index];
            if (parameters[index].Mode == PassingMode.Value)
                Memory.Write(Region.Of(parameters[index].Type, address), arguments[index]!);
            else
                WriteReference(address, _borrowed[borrowed++].Region);
        }

        return !_strings.IsOverLimit;
    }

    // One array that is passed twice by reference is one array in the program too.
    private bool TryBorrow(object argument, ParameterSymbol parameter)
    {
        var type = parameter.Type;
        var size = type.IsOpenArray ? Marshaller.SizeOf(argument, type) : type.Size;
        var earlier = argument is Array && parameter.Mode == PassingMode.Reference ? IndexOfReferenceTo(argument) : -1;
        if (earlier >= 0)
        {
            _borrowed.Add((argument, new(type, _borrowed[earlier].Region.Address, (int)size), parameter.Mode));
            return true;
        }

        var room = (size + ArgumentAlignment) / ArgumentAlignment * ArgumentAlignment;
        if (room > int.MaxValue || !TryReserve((int)room))
            return false;

        var region = new Region(type, _frame, (int)size);
        Clear(_memory + _frame, (int)room);
        Memory.Write(region, argument);
        _borrowed.Add((argument, region, parameter.Mode));
        _frame += (int)room;
        return true;
    }

    private int IndexOfReferenceTo(object argument) =>
        _borrowed.FindIndex(other => ReferenceEquals(other.Argument, argument) && other.Mode == PassingMode.Reference);

    private bool TryReserve(int bytes) => bytes <= _size - _frame || TryGrowStack(bytes);

    private void WriteReference(int address, Region target)
    {
        *(int*)(_memory + address + MemoryLayout.AddressInReference) = target.Address;
        *(int*)(_memory + address + MemoryLayout.LengthInReference) = target.Type.IsArray ? target.Length : 0;
    }

    // What was stored through a reference stays stored after an error. Value-results come back later, and only on a return.
    private void GiveBackArrays(bool hasReturned)
    {
        GiveBack(PassingMode.Reference);
        if (hasReturned)
            GiveBack(PassingMode.ValueResult);
    }

    private void GiveBack(PassingMode wanted)
    {
        foreach (var (argument, region, mode) in _borrowed)
        {
            if (mode == wanted && argument is Array array)
                Memory.ReadInto(region, array);
        }
    }
}
