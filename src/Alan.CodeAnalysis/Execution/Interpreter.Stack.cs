using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

// Memory for frames and for the record of calls, which is taken as it is needed.
internal sealed unsafe partial class Interpreter
{
    /// <summary>Twice a compiled program's, since a slot here has at least four bytes.</summary>
    private const int MaximumStackSize = 1 << 30;

    /// <summary>As many as fit a compiled program's stack, where a call takes at least 16 bytes.</summary>
    private const int MaximumCalls = 1 << 25;

    private const int InitialStackSize = 16 << 10;
    private const int InitialCalls = 64;

    /// <summary>Past the end of memory, so that the widest load from the last valid address stays inside.</summary>
    private const int SpareBytes = 8;

    private Fault? Allocate()
    {
        if (_maximumCalls == 0)
            return Fault.Stop(RunStatus.MemoryLimit);

        _size = (int)Math.Min((long)_frame + InitialStackSize, _maximumSize);
        try
        {
            _memory = (byte*)NativeMemory.AllocZeroed((nuint)_size + SpareBytes);
            _code = (Step*)NativeMemory.Alloc((nuint)_writer.Code.Count, (nuint)sizeof(Step));
        }
        catch (OutOfMemoryException)
        {
            return new(RuntimeError.OutOfMemory);
        }

        foreach (var (address, bytes) in _writer.Layout.Data)
            bytes.CopyTo(new Span<byte>(_memory + address, bytes.Length));
        Link();
        return null;
    }

    /// <summary>Makes room for some bytes from the start of the running frame. Memory may move.</summary>
    private bool TryGrowStack(int bytes)
    {
        var needed = (long)_frame + bytes;
        if (needed > _maximumSize)
            return false;

        var halfAsMuchAgain = _size + (_size - _writer.Layout.StaticSize) / 2L;
        var size = (int)Math.Clamp(halfAsMuchAgain, needed, _maximumSize);
        var memory = TryResize(_memory, (nuint)size + SpareBytes);
        if (memory is null)
            return false;

        // A wild address must not find what the host left there.
        NativeMemory.Clear((byte*)memory + _size + SpareBytes, (nuint)(size - _size));
        _memory = (byte*)memory;
        _size = size;
        Link();
        return true;
    }

    private bool TryGrowCalls()
    {
        if (_callCapacity == _maximumCalls)
            return false;

        var capacity = Math.Min(Math.Max(2 * _callCapacity, InitialCalls), _maximumCalls);
        var calls = TryResize(_calls, (nuint)capacity * (nuint)sizeof(ActiveCall));
        if (calls is null)
            return false;

        _calls = (ActiveCall*)calls;
        _callCapacity = capacity;
        return true;
    }

    // Null if the system has no more to give, and the block then stays as it was.
    private static void* TryResize(void* block, nuint size)
    {
        try
        {
            return NativeMemory.Realloc(block, size);
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    private int LineOfOverflow()
    {
        // A routine too large to be entered fails at its first quad instead.
        var routines = _writer.RoutinesByEntry();
        if (!routines.TryGetValue(_counter, out var last))
            return _writer.Origins[_counter].Line;

        var callers = Enumerable.Range(2, Math.Max(_depth - 1, 0)).Select(back => routines[EntryOfCall(_depth - back)]);
        return OverflowBlame.LineToName(OverflowBlame.Of(_program), last, callers);
    }

    private int EntryOfCall(int depth) => _writer.Code[(int)(_calls[depth].Site - _code)].B;
}
