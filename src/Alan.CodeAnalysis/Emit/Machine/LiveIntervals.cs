using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Finds the interval of each register of a function.</summary>
internal sealed class LiveIntervals
{
    /// <summary>The position at which parameters arrive.</summary>
    public const int Entry = -1;

    private const int GuessedRoundsPerLoop = 8;
    private const int MaximumLoopDepth = 6;

    private readonly Function _function;
    private readonly LiveInterval?[] _intervals;

    // By label: the position before a block's first instruction, and that of its last one's result.
    private readonly int[] _starts;
    private readonly int[] _ends;

    /// <summary>The positions at which calls read their arguments, in order.</summary>
    private readonly List<int> _calls = [];

    private LiveIntervals(Function function)
    {
        _function = function;
        _intervals = new LiveInterval?[function.RegisterNames.Count];
        _starts = new int[function.LabelCount];
        _ends = new int[function.LabelCount];
    }

    /// <param name="function">The function.</param>
    /// <param name="destroysRegisters">Whether the target's code for an instruction destroys the caller-saved registers.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static List<LiveInterval> Of(Function function, Predicate<Instruction> destroysRegisters, CancellationToken cancellationToken)
    {
        var finder = new LiveIntervals(function);
        finder.NoteMentions(destroysRegisters);

        var liveness = new Liveness(function);
        var intervals = finder._intervals.OfType<LiveInterval>().ToList();
        foreach (var interval in intervals)
        {
            cancellationToken.ThrowIfCancellationRequested();
            finder.Extend(interval, liveness);
        }

        return intervals;
    }

    /// <summary>
    /// How many loops are around each block, in the order of the layout. A loop is taken to reach from a block to the last jump
    /// back to it.
    /// </summary>
    private IEnumerable<int> LoopDepths()
    {
        var blocks = _function.Blocks;
        var positions = blocks.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index);
        var lastJumpsBack = new Dictionary<int, int>();
        foreach (var (position, block) in blocks.Index())
        {
            foreach (var top in block.Successors.Select(next => positions[next]).Where(top => top <= position))
                lastJumpsBack[top] = position;
        }

        var endings = lastJumpsBack.Values.CountBy(position => position).ToDictionary();
        var depth = 0;
        for (var position = 0; position < blocks.Count; position++)
        {
            depth += lastJumpsBack.ContainsKey(position) ? 1 : 0;
            yield return depth;
            depth -= endings.GetValueOrDefault(position);
        }
    }

    private void NoteMentions(Predicate<Instruction> destroysRegisters)
    {
        var position = 0;
        foreach (var (block, depth) in _function.Blocks.Zip(LoopDepths()))
        {
            var weight = Math.Pow(GuessedRoundsPerLoop, Math.Min(depth, MaximumLoopDepth));
            _starts[block.Id.Index] = position - 1;
            foreach (var instruction in block.Code)
            {
                foreach (var operand in instruction.Operands)
                    Include(operand, position, weight);
                Include(instruction.Result, position + 1, weight);
                if (destroysRegisters(instruction))
                    _calls.Add(position);
                position += 2;
            }

            _ends[block.Id.Index] = position - 1;
        }
    }

    private void Include(Value value, int position, double weight)
    {
        if (value.IsRegister)
            (_intervals[value.Index] ??= new(value)).Include(position, weight);
    }

    private void Extend(LiveInterval interval, Liveness liveness)
    {
        foreach (var block in liveness.LiveIn(interval.Register.Index))
        {
            interval.Include(_starts[block.Index]);
            foreach (var predecessor in liveness.PredecessorsOf(block))
                interval.Include(_ends[predecessor]);
        }

        // An argument's interval ends at its call, and a result's starts after it.
        var found = _calls.BinarySearch(interval.Start);
        var next = found >= 0 ? found : ~found;
        interval.SpansCall = next < _calls.Count && _calls[next] < interval.End;
    }
}
