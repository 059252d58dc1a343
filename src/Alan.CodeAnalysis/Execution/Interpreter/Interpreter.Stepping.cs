using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

// What a stepper needs. Other runs never come here: a breakpoint is an instruction, put over another.
internal sealed unsafe partial class Interpreter
{
    /// <summary>The instructions that the linked code has a break in the place of.</summary>
    private HashSet<int> _breaks = [];

    /// <summary>The quad that is about to start; null in the middle of one.</summary>
    public Stop? Stop => _translated.Stops.GetValueOrDefault(_counter);

    /// <summary>The quad that is about to start, or is under way.</summary>
    public Quad Quad
    {
        get
        {
            var start = _counter;
            while (!_translated.Stops.ContainsKey(start))
                start--;
            return _translated.Stops[start].Quad;
        }
    }

    /// <summary>The number of active calls, that of the main routine included.</summary>
    public int Depth => _depth;

    /// <summary>Whether the latest call has found no room for its frame.</summary>
    public bool IsAtEntry => _translated.RoutinesByEntry.ContainsKey(_counter);

    public int Line => InstructionAt(_counter).Line;

    /// <summary>Whether the next instruction reads input.</summary>
    public bool IsAtRead => IsRead(_counter);

    /// <summary>The instructions that read input.</summary>
    public IEnumerable<int> Reads => Enumerable.Range(0, _translated.Code.Count).Where(IsRead);

    public Fault? Start() => AllocateMemory();

    public void SetBreaks(HashSet<int> instructions)
    {
        if (_breaks.SetEquals(instructions))
            return;

        _breaks = instructions;
        Link();
    }

    /// <summary>Runs at full speed, to a break or until the work reaches some steps.</summary>
    public Fault? RunFreely(long steps) => RunUntil(steps);

    /// <summary>Runs the next instruction, even if it has a break.</summary>
    public Fault? RunOne()
    {
        var index = _counter;
        if (!_breaks.Remove(index))
            return RunUntil(Work + 1);

        _code[index] = new LinkedInstruction(InstructionAt(index), _memory, _code);
        try
        {
            return RunUntil(Work + 1);
        }
        finally
        {
            _breaks.Add(index);
            PutBreakAt(index);
        }
    }

    /// <summary>Whether the read that comes next can finish with the input that there is. It is tried out, and leaves no trace.</summary>
    public bool HasEnoughInput()
    {
        var call = InstructionAt(_counter).LibraryCall!;
        var position = _streams.BytesRead;
        var trial = new Library(_streams, new StringHeap([], long.MaxValue));
        var longestLine = (int)Math.Min(BytesOf(call.First).Length, _streams.InputLength - position + 1);
        _streams.Rewind(position);
        trial.Run(call.Builtin, LongAt(call.Scalar), new byte[longestLine], []);

        var isEnough = !_streams.HasInputEnded;
        _streams.Rewind(position);
        return isEnough;
    }

    /// <summary>One of the active calls, counted from the outermost.</summary>
    public (Routine Routine, int Address, int Line) FrameAt(int depth)
    {
        var isInnermost = depth == _depth - 1;
        var address = isInnermost ? _frame : _calls[depth + 1].CallerFrame;
        return (_program.Routines[CalleeAt(depth)], address, isInnermost ? Line : CallAt(depth + 1).Line);
    }

    public bool Holds(Region region) => IsInMemory(region.Address, region.Size);

    public T Read<T>(Region region) => Memory.Read<T>(region);

    // The other fields stay, since a return reads those of its call.
    private void PutBreakAt(int index) =>
        _code[index] = new LinkedInstruction(InstructionAt(index) with { Operation = Operation.Break }, _memory, _code);

    private bool IsRead(int index) => InstructionAt(index).LibraryCall is { } call && Library.ReadsInput(call.Builtin);
}
