using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>
/// A region without its branches, and with each register set once. All its arms run: a select chooses among their values, and an
/// arm that is not taken stores what is already there, which no other thread can see. A side exit becomes a <i>guard</i>, a check
/// with no error. The code does the same as the region only if every check and guard passes.
/// </summary>
/// <remarks><code>
///       branch.lt %x, %y to less else done         %is = compare.lt %x, %y
/// less: store %p, %x                               %old = load %p
///       %i = add %i, 1                       →     %new = select %is, %x, %old
///       jump to done                               store %p, %new
/// done:                                            %1 = add %i, 1
///                                                  %2 = select %is, %1, %i          Results[%i] is %2
/// </code></remarks>
internal sealed class StraightLine
{
    private static readonly Value Always = Value.Int(1);
    private static readonly Value Never = Value.Int(0);

    private readonly FunctionAnalysis _analysis;
    private readonly Region _region;
    private readonly bool _hasChecks;
    private readonly List<Way> _ways;

    /// <summary>The new registers with addresses that can be read and written whichever way is taken.</summary>
    private readonly HashSet<Value> _validAddresses = [];
    private int _line;

    private StraightLine(FunctionAnalysis analysis, Region region, Dictionary<Value, Value> values)
    {
        _analysis = analysis;
        _region = region;
        _hasChecks = region.Code.Any(instruction => instruction.Op == Op.Check);
        _ways = [new(region.Blocks[0].Id, Always, values)];
    }

    public List<Instruction> Code { get; } = [];

    /// <summary>The value at the end of each old register that is still needed there, if it has changed.</summary>
    public Dictionary<Value, Value> Results { get; private set; } = [];

    /// <summary>Where each guard would have gone, and the values of the old registers there.</summary>
    public List<Way> SideExits { get; } = [];

    public bool HasConditionalStore { get; private set; }

    /// <summary>Null if an arm does what cannot be done in vain.</summary>
    /// <param name="analysis">The function.</param>
    /// <param name="region">The region.</param>
    /// <param name="values">What stands for old registers at its start, if not themselves.</param>
    public static StraightLine? Of(FunctionAnalysis analysis, Region region, Dictionary<Value, Value>? values = null)
    {
        var line = new StraightLine(analysis, region, values ?? []);
        var isStraight = region.Blocks.TrueForAll(line.TryAdd) && line._ways.TrueForAll(way => way.To == region.End);
        if (!isStraight)
            return null;

        line.Results = line.Meet(region.End).Values;
        return line;
    }

    public static bool IsGuard(Instruction instruction) => instruction is { Op: Op.Check, Error: RuntimeError.None };

    private bool TryAdd(BasicBlock block)
    {
        if (!_ways.Exists(way => way.To == block.Id))
            return false;

        var here = Meet(block.Id);
        foreach (var old in block.Code)
        {
            _line = old.Line;
            var instruction = old.WithOperands(here.ValueOf);
            var isAdded = instruction.Op.EndsBlock() ? TryAddEnd(instruction, here) : TryAdd(instruction, here);
            if (!isAdded)
                return false;
        }

        return true;
    }

    /// <summary>Makes one way of all that lead to a block.</summary>
    private Way Meet(BlockId block)
    {
        var ways = _ways.FindAll(way => way.To == block);
        _ways.RemoveAll(way => way.To == block);

        var values = new Dictionary<Value, Value>();
        var changed = ways.SelectMany(way => way.Values.Keys).Distinct();
        foreach (var register in changed.Where(register => _analysis.IsLiveAt(block, register)))
        {
            values[register] = ways[0].ValueOf(register);
            foreach (var way in ways.Skip(1))
                values[register] = Choose(way.IsTaken, way.ValueOf(register), values[register]);
        }

        var isBypassed = _ways.Count > 0;
        var isTaken = isBypassed ? ways.Select(way => way.IsTaken).Aggregate((first, second) => Choose(first, Always, second)) : Always;
        return new(block, isTaken, values);
    }

    private bool TryAdd(Instruction instruction, Way here)
    {
        var isConditional = here.IsTaken != Always;
        if (!CanRun(instruction, isConditional))
            return false;

        if (isConditional && instruction.Op == Op.Store)
        {
            var old = Compute(instruction.B.Type, new(Op.Load, instruction.A, instruction.C) { Marks = instruction.Marks });
            instruction = instruction with { B = Choose(here.IsTaken, instruction.B, old) };
            HasConditionalStore = true;
        }

        // Outside its arm it may wrap after all, and a check must see the true result.
        if (isConditional && _hasChecks)
            instruction = instruction with { Marks = instruction.Marks & ~Marks.NoWrap };

        if (!instruction.Result.Exists)
        {
            Code.Add(instruction);
            return true;
        }

        var result = Compute(instruction.Result.Type, instruction);
        here.Values[instruction.Result] = result;
        if (GivesValidAddress(instruction, isConditional))
            _validAddresses.Add(result);
        return true;
    }

    private bool CanRun(Instruction instruction, bool isConditional) => instruction.Op switch
    {
        Op.Check => !instruction.Handler.Exists,
        Op.Load or Op.Store => !isConditional || IsValid(instruction.A),
        _ => isConditional ? instruction.CanRunEarly : instruction.Op.IsArithmetic(),
    };

    private bool IsValid(Value address) =>
        address.Kind is ValueKind.Slot or ValueKind.Global
        || _validAddresses.Contains(address)
        || _analysis.DefinitionOf(address) is { Op: Op.Offset }
        || _analysis.Function.Parameters.Exists(parameter => parameter.Register == address && parameter.Pointee is not null);

    // An offset that is marked as unsigned follows its check.
    private bool GivesValidAddress(Instruction instruction, bool isConditional) => instruction.Op switch
    {
        Op.Offset => !isConditional || (instruction.Has(Marks.Valid | Marks.Unsigned) && IsValid(instruction.A)),
        Op.Copy => IsValid(instruction.A),
        Op.Load => _analysis.Function.OuterPointers.ContainsKey(instruction.A),
        _ => false,
    };

    private bool TryAddEnd(Instruction end, Way here)
    {
        if (end.Op == Op.Jump && _region.Leads(end.Target))
        {
            _ways.Add(here with { To = end.Target });
            return true;
        }

        if (end.Op != Op.Branch)
            return false;
        if (!_region.Leads(end.Target) || !_region.Leads(end.Otherwise))
            return TryAddGuard(end, here);

        // Selects, and not `and`, since a test means nothing in an arm that is not taken.
        var holds = Compute(LowType.I32, new(Op.Compare, end.A, end.B) { Condition = end.Condition });
        var fails = Compute(LowType.I32, new(Op.Compare, holds, Never) { Condition = Condition.Eq });
        _ways.Add(new(end.Target, Choose(here.IsTaken, holds, Never), here.Values));
        _ways.Add(new(end.Otherwise, Choose(here.IsTaken, fails, Never), here.Values));
        return true;
    }

    private bool TryAddGuard(Instruction branch, Way here)
    {
        var leavesIfTrue = !_region.Leads(branch.Target);
        var stay = leavesIfTrue ? branch.Otherwise : branch.Target;
        if (here.IsTaken != Always || !_region.Leads(stay) || !branch.A.Type.IsInteger() || branch.Condition == Condition.Below)
            return false;

        var condition = leavesIfTrue ? branch.Condition.Negated() : branch.Condition;
        Code.Add(new(Op.Check, branch.A, branch.B) { Condition = condition, Line = _line });
        SideExits.Add(here with { To = leavesIfTrue ? branch.Target : branch.Otherwise });
        _ways.Add(here with { To = stay });
        return true;
    }

    private Value Choose(Value condition, Value ifTrue, Value ifFalse) =>
        condition == Always || ifTrue == ifFalse ? ifTrue : Compute(ifTrue.Type, new(Op.Select, condition, ifTrue, ifFalse));

    private Value Compute(LowType type, Instruction instruction)
    {
        var result = _analysis.Function.NewRegister(type);
        Code.Add(instruction with { Result = result, Line = _line });
        return result;
    }
}
