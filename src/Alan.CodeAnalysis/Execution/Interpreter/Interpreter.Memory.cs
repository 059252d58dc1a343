using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

// The three native blocks: the program's memory, the linked code, and the record of calls. They grow as they are needed.
internal sealed unsafe partial class Interpreter
{
    /// <summary>Twice a compiled program's, since a slot here has at least four bytes.</summary>
    private const int MaximumStackSize = 1 << 30;

    /// <summary>As many as fit a compiled program's stack, where a call takes at least 16 bytes.</summary>
    private const int MaximumCalls = 1 << 25;

    private const int InitialStackSize = 16 << 10;
    private const int InitialCalls = 64;

    /// <summary>Between a host's calls, a stack of up to this size is kept for the next.</summary>
    private const int KeptStackSize = 16 << 20;

    /// <summary>Past the end of memory, so that the widest load from the last valid address stays inside.</summary>
    private const int SpareBytes = 8;

    private readonly int _maximumSize;
    private byte* _memory;
    private int _size;

    /// <summary>One for each instruction.</summary>
    private LinkedInstruction* _code;

    private readonly int _maximumCalls;
    private ActiveCall* _calls;
    private int _callCapacity;

    /// <summary>The number of calls that have not returned.</summary>
    private int _depth;

    private Fault? AllocateMemory()
    {
        if (_maximumCalls == 0)
            return Fault.Stop(RunStatus.MemoryLimit);
        if (_translated.Layout.IsTooLarge)
            return new(RuntimeError.OutOfMemory);

        _size = (int)Math.Min((long)_frame + InitialStackSize, _maximumSize);
        try
        {
            _memory = (byte*)NativeMemory.AllocZeroed((nuint)_size + SpareBytes);
            _code = (LinkedInstruction*)NativeMemory.Alloc((nuint)_translated.Code.Count, (nuint)sizeof(LinkedInstruction));
        }
        catch (OutOfMemoryException)
        {
            return new(RuntimeError.OutOfMemory);
        }

        foreach (var (address, bytes) in _translated.Layout.Data)
            bytes.CopyTo(new Span<byte>(_memory + address, bytes.Length));
        Link();
        return null;
    }

    private void FreeMemory()
    {
        NativeMemory.Free(_memory);
        NativeMemory.Free(_code);
        NativeMemory.Free(_calls);
        _memory = null;
        _code = null;
        _calls = null;
    }

    // Linked code holds host addresses, so this is done again whenever memory moves.
    private void Link()
    {
        for (var index = 0; index < _translated.Code.Count; index++)
            _code[index] = new LinkedInstruction(InstructionAt(index), _memory, _code);
        foreach (var index in _breaks)
            PutBreakAt(index);
    }

    private int IndexOf(LinkedInstruction* step) => (int)(step - _code);

    /// <summary>Goes back to the caller's frame, and returns the call.</summary>
    private LinkedInstruction* PopCall()
    {
        var call = _calls[--_depth];
        call.Site->DisplayCell = call.SavedDisplay;
        _frame = call.CallerFrame;
        return call.Site;
    }

    /// <summary>Makes room for some bytes from the start of the running frame. Memory may move.</summary>
    private bool TryGrowStack(int bytes)
    {
        var needed = (long)_frame + bytes;
        if (needed > _maximumSize)
            return false;

        var halfAsMuchAgain = _size + (_size - StaticSize) / 2L;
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

    /// <summary>Gives back what a deep recursion or a large argument took. No call may be active.</summary>
    private void ShrinkStack()
    {
        var memory = _size - _frame > KeptStackSize ? TryResize(_memory, (nuint)_frame + InitialStackSize + SpareBytes) : null;
        if (memory is not null)
        {
            _memory = (byte*)memory;
            _size = _frame + InitialStackSize;
            Link();
        }

        if (_callCapacity > KeptStackSize / sizeof(ActiveCall))
        {
            NativeMemory.Free(_calls);
            _calls = null;
            _callCapacity = 0;
        }
    }

    private bool TryGrowCalls()
    {
        if (_callCapacity == _maximumCalls)
            return false;

        var wanted = Math.Max(2 * _callCapacity, InitialCalls);
        var capacity = Math.Min(wanted, _maximumCalls);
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

    private struct ActiveCall
    {
        public LinkedInstruction* Site;
        public int CallerFrame;

        /// <summary>What the callee's display cell held before the call.</summary>
        public int SavedDisplay;
    }
}
