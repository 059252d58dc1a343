using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Where each register of a function is live, found in one walk backwards through its code.</summary>
/// <remarks>
/// Within a block that is always exact. Between blocks it needs <see cref="Liveness"/>, whose answer can be as large as the
/// blocks times the registers. So in a plain build, and where the answer is too large, a register that lives from one block to
/// another is taken to live everywhere.
/// </remarks>
internal sealed class LiveIntervals
{
    /// <summary>The position at which parameters arrive.</summary>
    public const int Entry = 0;

    private readonly LiveInterval[] _intervals;
    private readonly List<LiveRange> _ranges;
    private readonly InstructionTest _isCall;

    /// <summary>For each register that is live where the walk is, where its range ends and how many calls lie beyond that.</summary>
    private readonly (int End, int LaterCalls)[] _open;
    private readonly List<int> _openedInBlock = [];
    private int _position;
    private int _laterCalls;

    private LiveIntervals(Function function, InstructionTest isCall)
    {
        _intervals = new LiveInterval[function.RegisterCount];
        _open = new (int, int)[_intervals.Length];
        _ranges = new(_intervals.Length + 2 * function.Blocks.Count) { default };
        _isCall = isCall;
        PositionCount = 2 * (function.CountInstructions() + 1);
        _position = PositionCount;
    }

    public int PositionCount { get; }

    public int RegisterCount => _intervals.Length;

    public ref LiveInterval this[int register] => ref _intervals[register];

    /// <param name="function">The function.</param>
    /// <param name="loops">Its loops.</param>
    /// <param name="isCall">Whether the target's code for an instruction destroys the caller-saved registers.</param>
    /// <param name="isExact">Whether to spend time on what is live between blocks.</param>
    public static LiveIntervals Of(Function function, LoopForest loops, InstructionTest isCall, bool isExact)
    {
        var intervals = new LiveIntervals(function, isCall);
        var liveOut = isExact ? new Liveness(function).LiveOut() : null;
        var liveIn = new List<int>();
        for (var index = function.Blocks.Count - 1; index >= 0; index--)
        {
            var block = function.Blocks[index];
            intervals.Walk(block, liveOut is { } table ? table[block.Id.Index] : [], loops.WeightOf(block.Id));
            if (block.Id.Exists)
                intervals.CloseAll(start: intervals._position, liveOut is null ? liveIn : null);
            else
                intervals.CloseAll(start: Entry, liveIn: null);
        }

        foreach (var register in liveIn)
            intervals.MakeLiveEverywhere(register);
        return intervals;
    }

    public LiveRange RangeAt(int place) => _ranges[place];

    public bool IsLiveAtEntry(Value register)
    {
        var interval = _intervals[register.Index];
        return interval.Type != LowType.None && _ranges[interval.FirstRange].Start == Entry;
    }

    /// <summary>Leaves out the registers whose values the target never holds.</summary>
    public void Drop(Predicate<int> isDropped)
    {
        for (var register = 0; register < RegisterCount; register++)
        {
            if (isDropped(register))
                _intervals[register].Type = LowType.None;
        }
    }

    private void Walk(BasicBlock block, ReadOnlySpan<int> liveOut, float weight)
    {
        foreach (var register in liveOut)
            Open(register, end: _position - 1);

        var code = block.Instructions;
        for (var index = code.Length - 1; index >= 0; index--)
        {
            ref readonly var instruction = ref code[index];
            _position -= 2;
            if (instruction.Result.Exists)
            {
                Mention(instruction.Result, _position + 1, weight);
                Close(instruction.Result.Index, start: _position + 1);
            }

            // An argument's range ends at its call, and a result's starts after it.
            if (_isCall(instruction))
                _laterCalls++;
            foreach (var operand in instruction.Operands)
            {
                if (operand.IsRegister)
                    Mention(operand, _position, weight);
            }
        }
    }

    private void Mention(Value register, int position, float weight)
    {
        _intervals[register.Index].Type = register.Type;
        _intervals[register.Index].Weight += weight;
        Open(register.Index, position);
    }

    private bool IsOpen(int register) => _open[register].End != 0;

    private void Open(int register, int end)
    {
        if (IsOpen(register))
            return;
        _open[register] = (end, _laterCalls);
        _openedInBlock.Add(register);
    }

    private void Close(int register, int start)
    {
        ref var interval = ref _intervals[register];
        var (end, laterCalls) = _open[register];
        _open[register] = default;
        interval.SpansCall |= laterCalls != _laterCalls;

        var next = _ranges[interval.FirstRange];
        if (next.Start == end + 1)
        {
            _ranges[interval.FirstRange] = next with { Start = start };
            return;
        }

        _ranges.Add(new(start, end, Next: interval.FirstRange));
        interval.FirstRange = _ranges.Count - 1;
    }

    private void CloseAll(int start, List<int>? liveIn)
    {
        foreach (var register in _openedInBlock)
        {
            if (!IsOpen(register))
                continue;
            Close(register, start);
            liveIn?.Add(register);
        }

        _openedInBlock.Clear();
    }

    private void MakeLiveEverywhere(int register)
    {
        ref var interval = ref _intervals[register];
        _ranges[interval.FirstRange] = new(Entry, PositionCount - 1, Next: 0);
        interval.SpansCall = _laterCalls > 0;
    }
}
