using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

// The program's calls of its host. The host's routine gets copies, so it can keep them, and never holds an address.
internal sealed unsafe partial class Interpreter
{
    /// <summary>The arrays that the host's routine got, which go back when it returns. They are all of one call: calls do not nest.</summary>
    private readonly List<(Region Region, Array Copy)> _lent = [];

    private HostSite? _site;
    private MemorySlot _hostResult;
    private Exception? _hostException;

    private Marshaller Memory => new(new Span<byte>(_memory, _size), _strings);

    /// <summary>An argument of the call that is being made.</summary>
    public T Argument<T>(int index)
    {
        var argument = _site!.Arguments[index];
        if (typeof(T) == typeof(int))
            return (T)(object)IntAt(argument.Value);

        var region = RegionOf(argument, _site.Routine.Parameters[index].Type);
        return region.Type.IsArray ? Lend<T>(region) : Memory.Read<T>(region);
    }

    /// <summary>Gives the call that is being made its result.</summary>
    public void Return<T>(T result)
    {
        // The result may go to an element of one of them.
        ReturnLentArrays();
        if (typeof(T) == typeof(int))
            IntAt(_hostResult) = (int)(object)result!;
        else
            Memory.Write(Region.Of(_site!.Routine.ResultType, AddressOf(_hostResult)), (object?)result ?? "");
    }

    private Fault? CallHost(in Instruction instruction, HostSite site)
    {
        // What the host writes must come after what the program has written.
        _streams.Flush();
        CollectStrings();
        _site = site;
        _hostResult = instruction.Result;
        try
        {
            site.Body(this);
            ReturnLentArrays();
        }
        catch (Exception exception)
        {
            _lent.Clear();
            _hostException = exception;
            var isCancelled = exception is OperationCanceledException && _cancellationToken.IsCancellationRequested;
            return Fault.Stop(isCancelled ? RunStatus.Cancelled : RunStatus.HostFailed);
        }

        // A slow routine takes few steps, so cancellation cannot wait for the quantum's end.
        if (_cancellationToken.IsCancellationRequested)
            return Fault.Stop(RunStatus.Cancelled);
        return _strings.IsOverLimit ? Fault.Stop(RunStatus.MemoryLimit) : GoOn();
    }

    // An array that is not all in memory counts as empty, as it does for the library.
    private Region RegionOf(HostSite.Argument argument, TypeSymbol type)
    {
        if (!type.IsArray)
            return Region.Of(type, AddressOf(argument.Value));

        var array = Region.OfArray(type, IntAt(argument.Value), IntAt(argument.Length));
        return IsInMemory(array.Address, array.Size) ? array : new(type, Address: 0, Size: 0);
    }

    // One array that is passed twice is one array for the host too.
    private T Lend<T>(Region region)
    {
        _stepsTaken += region.Size / BytesPerStep;
        if (_lent.Find(lent => lent.Region == region && lent.Copy is T).Copy is T same)
            return same;

        var copy = Memory.Read<T>(region);
        if (copy is Array array)
            _lent.Add((region, array));
        return copy;
    }

    private void ReturnLentArrays()
    {
        if (_lent.Count == 0)
            return;
        foreach (var (region, copy) in _lent)
            Memory.Write(region, copy);
        _lent.Clear();
    }

    private void CollectStrings() => _strings.CollectIfDue(new ReadOnlySpan<int>(_memory, _size / sizeof(int)));

    private int AddressOf(MemorySlot slot) => (int)(PointerTo(slot) - _memory);
}
