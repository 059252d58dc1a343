namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>
/// Value numbering that keeps constants apart: each value of some straight code is a numbered unknown plus a constant.
/// So <c>a[i * n + j]</c> is seen to be the same wherever it is computed, and to lie one cell after <c>a[i * n + j - 1]</c>.
/// </summary>
internal sealed class Sums
{
    private const int NoUnknown = 0;

    private readonly Dictionary<Value, Sum> _sums = [];
    private readonly Dictionary<(Op, Condition, Sum, Sum, Sum), int> _unknowns = [];
    private int _unknownCount;

    public Sums(List<Instruction> code, Accesses accesses)
    {
        foreach (var instruction in code.Where(accesses.IsPure))
        {
            var sum = Evaluate(instruction);
            _sums[instruction.Result] = instruction.Result.Type == LowType.I32 ? sum with { Constant = (int)sum.Constant } : sum;
        }
    }

    /// <summary>The second less the first, if that is a constant. For ints it may have wrapped.</summary>
    public long? DistanceBetween(Value first, Value second) =>
        Of(first).Unknown == Of(second).Unknown ? Of(second).Constant - Of(first).Constant : null;

    /// <summary>What a round adds to each register that it passes on; null unless all are ints that move by a constant.</summary>
    public Dictionary<Value, long?>? StepsOf(Dictionary<Value, Value> results)
    {
        var steps = results.ToDictionary(pair => pair.Key, pair => DistanceBetween(pair.Key, pair.Value));
        return steps.All(pair => pair.Key.Type == LowType.I32 && pair.Value is not null) ? steps : null;
    }

    private Sum Of(Value value)
    {
        if (!value.Exists || (value.IsConstant && value.Type.IsInteger()))
            return new(NoUnknown, value.Bits);
        if (!_sums.ContainsKey(value))
            _sums[value] = new(++_unknownCount, 0);
        return _sums[value];
    }

    private Sum Evaluate(Instruction instruction)
    {
        var op = instruction.Op;
        var a = Of(instruction.A);
        var b = Of(instruction.B);
        var c = Of(instruction.C);
        var isInt = instruction.Result.Type == LowType.I32;
        return op switch
        {
            Op.Copy => a,
            Op.Add when isInt && a.Unknown == NoUnknown => b with { Constant = a.Constant + b.Constant },
            Op.Add when isInt => new(Combine(op, a, b), a.Constant + b.Constant),
            Op.Subtract when isInt => new(Combine(op, a, b), a.Constant - b.Constant),
            Op.Offset => new(Combine(op, a, b, c), a.Constant + b.Constant * c.Constant),
            _ => new(Number((op, instruction.Condition, a, b, c)), 0),
        };
    }

    private int Combine(Op op, Sum left, Sum right, Sum scale = default) =>
        right.Unknown == NoUnknown ? left.Unknown : Number((op, Condition.None, new(left.Unknown, 0), new(right.Unknown, 0), scale));

    private int Number((Op, Condition, Sum, Sum, Sum) operation)
    {
        if (!_unknowns.ContainsKey(operation))
            _unknowns[operation] = ++_unknownCount;
        return _unknowns[operation];
    }

    private readonly record struct Sum(int Unknown, long Constant);
}
