namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// If-conversion. Where both ways of a branch do little, both are done and one result is chosen, so nothing is mispredicted.
/// </summary>
/// <remarks><code>
///       branch.gt %x, %m to more else done           %new = copy %x
/// more: %m = copy %x                           →     %is = compare.gt %x, %m
///       jump to done                                 %m = select %is, %new, %m
/// done:                                              jump to done
/// </code></remarks>
internal sealed class Selects
{
    private const int LongestArm = 3;
    private const int MaximumSelects = 2;

    private readonly Function _function;
    private readonly BasicBlock[] _blocks;
    private readonly int[] _predecessorCounts;
    private readonly Liveness _liveness;
    private readonly int _oldRegisterCount;

    private Selects(Function function)
    {
        _function = function;
        _blocks = function.BlocksByLabel();
        _liveness = new(function);
        _oldRegisterCount = function.RegisterCount;
        _predecessorCounts = new int[function.LabelCount];
        foreach (var (_, to) in function.ListEdges())
            _predecessorCounts[to]++;
    }

    public static void Run(Function function)
    {
        var selects = new Selects(function);
        var converted = new HashSet<BasicBlock>();
        foreach (var block in function.Blocks.Where(block => block.End.Op == Op.Branch))
            converted.UnionWith(selects.Convert(block));
        function.Blocks.RemoveAll(converted.Contains);
    }

    /// <summary>Returns the blocks that are no longer needed.</summary>
    private BasicBlock[] Convert(BasicBlock block)
    {
        var branch = block.End;
        var whenTrue = ArmAt(branch.Target);
        var whenFalse = ArmAt(branch.Otherwise);
        var join = whenTrue?.End.Target ?? branch.Target;
        var waysMeet = join == (whenFalse?.End.Target ?? branch.Otherwise) && (whenTrue ?? whenFalse) is not null;
        if (!waysMeet || branch.Has(Marks.Likely) || _liveness.IsOverBudget)
            return [];

        BasicBlock[] arms = [.. new[] { whenTrue, whenFalse }.OfType<BasicBlock>()];
        var results = arms.SelectMany(arm => arm.Code).Select(instruction => instruction.Result);
        var chosen = results.Where(result => result.Exists && _liveness.LiveIn(result.Index).Contains(join)).Distinct().ToList();
        if (chosen.Count > MaximumSelects || chosen.Exists(register => register.Type == LowType.F64))
            return [];

        block.Code.RemoveAt(block.Code.Count - 1);
        var ifTrue = Speculate(whenTrue, block);
        var ifFalse = Speculate(whenFalse, block);
        var holds = _function.NewRegister(LowType.I32);
        block.Code.Add(new(Op.Compare, branch.A, branch.B) { Result = holds, Condition = branch.Condition, Line = branch.Line });
        foreach (var register in chosen)
        {
            Value ValueIn(Dictionary<Value, Value> arm) => arm.GetValueOrDefault(register, register);
            block.Code.Add(new(Op.Select, holds, ValueIn(ifTrue), ValueIn(ifFalse)) { Result = register, Line = branch.Line });
        }

        block.Code.Add(new(Op.Jump) { Target = join, Line = branch.Line, Marks = arms[0].End.Marks });
        _predecessorCounts[join.Index]--;
        return arms;
    }

    /// <summary>A short block with one way in and one way out, that does nothing but set registers; else null.</summary>
    private BasicBlock? ArmAt(BlockId label)
    {
        var block = _blocks[label.Index];
        if (_predecessorCounts[label.Index] != 1 || block.End.Op != Op.Jump || block.Code.Count > LongestArm + 1)
            return null;

        // Not one that holds a converted branch, whose new registers the liveness does not know.
        bool IsCheap(Instruction instruction) =>
            instruction.CanRunEarly
            && (!instruction.Op.IsDivision() || instruction.B.IsPowerOfTwo)
            && instruction.Result.Index < _oldRegisterCount;
        return block.Code.SkipLast(1).All(IsCheap) ? block : null;
    }

    /// <summary>Adds an arm's code to a block, with new registers for its results. Returns the last value of each old one.</summary>
    private Dictionary<Value, Value> Speculate(BasicBlock? arm, BasicBlock block)
    {
        var values = new Dictionary<Value, Value>();
        foreach (var instruction in arm?.Code.SkipLast(1) ?? [])
        {
            var renamed = instruction.WithOperands(operand => values.GetValueOrDefault(operand, operand));
            values[instruction.Result] = _function.NewRegister(instruction.Result.Type);
            block.Code.Add(renamed with { Result = values[instruction.Result] });
        }

        return values;
    }
}
