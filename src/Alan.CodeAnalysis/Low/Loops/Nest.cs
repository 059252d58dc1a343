namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>A round of a loop that has one loop inside it, as three pieces of straight code in which each register is set once.</summary>
/// <param name="Before">What leads to the inner loop.</param>
/// <param name="Inner">A round of that. Its only check is its own test.</param>
/// <param name="After">What follows it.</param>
/// <param name="Carried">What the inner loop passes from round to round.</param>
internal sealed record Nest(StraightLine Before, StraightLine Inner, StraightLine After, List<CarriedValue> Carried)
{
    private const int MaximumInnerInstructions = 40;
    private const int MaximumOuterInstructions = 160;

    public List<Instruction> Code { get; } = [.. Before.Code, .. Inner.Code, .. After.Code];

    /// <summary>Null if they do not have that shape. A way round the inner loop, or to its slow version, is a side exit.</summary>
    public static Nest? Of(NaturalLoop outer, NaturalLoop inner, FunctionAnalysis analysis)
    {
        var round = Region.RoundOf(inner, analysis);
        var exits = round.Blocks.SelectMany(block => block.Successors).Except(inner.Blocks).ToList();
        if (round.Code.Count() > MaximumInnerInstructions || !round.Code.All(Sweep.HasVectorForm) || exits is not [var exit])
            return null;

        bool IsOuterOnly(BlockId block) => outer.Blocks.Contains(block) && !inner.Blocks.Contains(block);
        IEnumerable<BlockId> Earlier(BlockId block) => block == outer.Header ? [] : analysis.PredecessorsOf(block).Where(IsOuterOnly);
        IEnumerable<BlockId> Later(BlockId block) => analysis[block].Successors.Where(next => next != outer.Header && IsOuterOnly(next));
        var before = new Region(analysis.InOrder(FunctionAnalysis.Search(Earlier(inner.Header), Earlier)), inner.Header);
        var after = new Region(analysis.InOrder(FunctionAnalysis.Search([exit], Later)), outer.Header);
        var isSmall = before.Code.Count() + after.Code.Count() <= MaximumOuterInstructions;
        return isSmall && IsOuterOnly(exit) && exit != outer.Header ? Of(before, round, after, analysis) : null;
    }

    private static Nest? Of(Region before, Region round, Region after, FunctionAnalysis analysis)
    {
        if (StraightLine.Of(analysis, before) is not { } first)
            return null;

        var results = round.Code.Select(instruction => instruction.Result).Where(result => result.Exists).Distinct();
        var carried = results.Where(register => analysis.IsLiveAt(round.End, register)).ToList();
        var values = new Dictionary<Value, Value>(first.Results);
        foreach (var register in carried)
            values[register] = analysis.Function.NewRegister(register.Type);

        if (StraightLine.Of(analysis, round, values) is not { SideExits: [var exit] } inner)
            return null;
        if (StraightLine.Of(analysis, after, exit.Values) is not { } last)
            return null;

        CarriedValue Describe(Value register) =>
            new(values[register], first.Results.GetValueOrDefault(register, register), inner.Results[register]);
        return new(first, inner, last, carried.ConvertAll(Describe));
    }
}
