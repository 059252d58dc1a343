using Alan.CodeAnalysis.Low.Loops;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Strip mining by the distance between accesses. A <see cref="Sweep"/> that reads the array that it writes is cut, at run time,
/// into strips in which no round touches another's cells, so that LLVM can vectorise them. The old loop does what is left over.
/// </summary>
/// <remarks><code>
///                                     strip: n = min(rounds left, |d|), in whole vectors
/// while (i &lt; end)                            if there is no such vector, go to the old loop
///     a[i] = a[i] + a[i - d];    →           n times, in any order: a[i] = a[i] + a[i - d]; i = i + 1;
///                                            go to strip
/// </code></remarks>
internal sealed class Strips
{
    private const int MaximumDistances = 12;

    private readonly Sweep _sweep;
    private readonly Builder _code;
    private readonly int _lanes;

    /// <summary>The pairs of a store and an access elsewhere that may reach its cell in another round.</summary>
    private readonly List<(Instruction Store, Instruction Other)> _conflicts = [];

    /// <summary>The values that move by a constant, as they are in the first round of a strip.</summary>
    private readonly Dictionary<Value, Value> _firstValues = [];

    private Strips(Function function, Sweep sweep)
    {
        _sweep = sweep;
        _code = new(function);
        _lanes = VectorSize.LanesFor(sweep.MovingAccesses);

        bool AreSame(Instruction first, Instruction second) => sweep.Sums.DistanceBetween(first.A, second.A) == 0;
        foreach (var (store, other) in sweep.Accesses.Conflicts)
        {
            if (!AreSame(store, other) && !_conflicts.Exists(known => AreSame(known.Store, store) && AreSame(known.Other, other)))
                _conflicts.Add((store, other));
        }
    }

    // LLVM tests for itself that two arrays are apart. It would mask a conditional store, which is slow, and impossible for bytes.
    private bool Gains => _sweep.Line.HasConditionalStore || _conflicts.Exists(pair =>
        _sweep.Accesses.AreInOneVariable(pair.Store, pair.Other) && _sweep.Sums.DistanceBetween(pair.Store.A, pair.Other.A) is null);

    private bool IsPossible => _conflicts.Count <= MaximumDistances && _conflicts.TrueForAll(pair => MayBeApart(pair.Store, pair.Other));

    public static void Run(FunctionAnalysis analysis)
    {
        foreach (var loop in analysis.InnerLoops)
        {
            var strips = Sweep.Of(loop, analysis) is { } sweep ? new Strips(analysis.Function, sweep) : null;
            if (strips is not { Gains: true, IsPossible: true })
                continue;

            analysis.PutBefore(loop, strips.Write(oldLoop: loop.Header));
            LoopVersions.MarkBackEdges(analysis.InOrder(loop.Blocks), loop.Header, Marks.Seldom);
        }
    }

    private bool MayBeApart(Instruction store, Instruction other)
    {
        if (_sweep.Strides[other.A] == 0)
            return true;
        var isNear = _sweep.Sums.DistanceBetween(store.A, other.A) is { } bytes && Math.Abs(bytes) < _lanes * VectorSize.SizeOf(store);
        return _sweep.Strides[other.A] == _sweep.Strides[store.A] && !isNear;
    }

    private List<BasicBlock> Write(BlockId oldLoop)
    {
        var start = _code.Function.NewLabel();
        _code.Start(start);

        // What follows the loop's test may be safe only once that has passed.
        var code = _sweep.Line.Code;
        var test = code.FindIndex(StraightLine.IsGuard);
        ComputeFirstValues(code[..test]);
        var rounds = CountRoundsLeft();
        _code.Expect(Condition.Ge, rounds, Value.Long(_lanes), oldLoop);
        ComputeFirstValues(code[(test + 1)..]);

        foreach (var (store, other) in _conflicts.Where(pair => _sweep.Strides[pair.Other.A] != 0))
            rounds = LimitByMovingCell(rounds, RoundsBetween(store, other));
        _code.Expect(Condition.Ge, rounds, Value.Long(_lanes), oldLoop);

        rounds = _code.Binary(Op.And, rounds, Value.Long(-_lanes));
        foreach (var (store, other) in _conflicts.Where(pair => _sweep.Strides[pair.Other.A] == 0))
            rounds = LimitByFixedCell(rounds, RoundsBetween(store, other));
        WriteStrip(rounds, next: start);
        return _code.Blocks;
    }

    // What is invariant is computed here alone, and keeps its register.
    private void ComputeFirstValues(List<Instruction> code)
    {
        foreach (var instruction in code.Where(instruction => instruction.Result.Exists && _sweep.Strides[instruction.Result] is not null))
        {
            _code.Line = instruction.Line;
            if (IsInvariant(instruction))
                _code.Emit(instruction.WithOperands(First));
            else
                _firstValues[instruction.Result] = _code.Compute(instruction.Result.Type, instruction.WithOperands(First));
        }
    }

    private bool IsInvariant(Instruction instruction) => instruction.Result.Exists && _sweep.Strides[instruction.Result] == 0;

    private Value First(Value value) => _firstValues.GetValueOrDefault(value, value);

    private Value CountRoundsLeft()
    {
        var test = _sweep.Test;
        _code.Line = test.Line;
        var counter = _code.Compute(LowType.I64, new(Op.SignExtend, First(test.A)));
        var bound = _code.Compute(LowType.I64, new(Op.SignExtend, test.B));
        var gap = _sweep.CountsUp ? _code.Binary(Op.Subtract, bound, counter) : _code.Binary(Op.Subtract, counter, bound);
        return test.Condition is Condition.Le or Condition.Ge ? _code.Binary(Op.Add, gap, Value.Long(1)) : gap;
    }

    /// <summary>After how many rounds a store comes to where another access is now; below 0 if it has passed that.</summary>
    private Value RoundsBetween(Instruction store, Instruction other)
    {
        var bytes = _code.Compute(LowType.I64, new(Op.Distance, First(store.A), First(other.A)));
        return _code.Binary(Op.Divide, bytes, Value.Long(_sweep.Strides[store.A]!.Value));
    }

    // At a distance of 0, each round has the cell to itself.
    private Value LimitByMovingCell(Value rounds, Value distance)
    {
        var negated = _code.Binary(Op.Subtract, Value.Long(0), distance);
        var gap = _code.Select(_code.Compare(Condition.Lt, distance, Value.Long(0)), negated, distance);
        var limits = _code.Compare(Condition.Below, _code.Binary(Op.Subtract, gap, Value.Long(1)), rounds);
        return _code.Select(limits, gap, rounds);
    }

    // The round that writes the cell which all of them read is a strip by itself.
    private Value LimitByFixedCell(Value rounds, Value distance)
    {
        var untilThen = _code.Select(_code.Compare(Condition.Eq, distance, Value.Long(0)), Value.Long(1), distance);
        return _code.Select(_code.Compare(Condition.Below, distance, rounds), untilThen, rounds);
    }

    private void WriteStrip(Value rounds, BlockId next)
    {
        var top = _code.Function.NewLabel();
        var done = _code.Function.NewRegister(LowType.I64);
        _code.Copy(done, Value.Long(0));
        _code.Jump(top);

        _code.Start(top);
        foreach (var instruction in _sweep.Line.Code.Where(instruction => instruction.Op != Op.Check && !IsInvariant(instruction)))
        {
            _code.Line = instruction.Line;
            _code.Emit(instruction.Op.AccessesCell() ? instruction with { Marks = instruction.Marks | Marks.Parallel } : instruction);
        }

        foreach (var (counter, value) in _sweep.Line.Results)
            _code.Copy(counter, value);
        _code.Emit(new(Op.Add, done, Value.Long(1)) { Result = done });
        _code.Emit(new(Op.Branch, done, rounds) { Condition = Condition.Ne, Marks = Marks.Parallel, Target = top, Otherwise = next });
    }
}
