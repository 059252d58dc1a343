namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>
/// An inner loop that goes through arrays cell by cell towards a fixed bound, and passes on nothing from round to round but its
/// counters and what it stores. Only those stores can keep its rounds from running side by side.
/// </summary>
internal sealed class Sweep
{
    private const int MaximumInstructions = 80;

    private Sweep(StraightLine line, Accesses accesses, Sums sums, Dictionary<Value, long?> steps)
    {
        Line = line;
        Accesses = accesses;
        Sums = sums;
        Strides = new(line.Code, accesses, steps);

        var test = line.Code.Find(StraightLine.IsGuard);
        Test = Strides[test.A] == 0 ? test with { A = test.B, B = test.A, Condition = test.Condition.Mirrored() } : test;
    }

    /// <summary>One round. Its only check is the loop's own test.</summary>
    public StraightLine Line { get; }

    public Accesses Accesses { get; }

    public Sums Sums { get; }

    public Strides Strides { get; }

    /// <summary>What holds while it goes on, with the counter first and the bound second.</summary>
    public Instruction Test { get; }

    public bool CountsUp => Strides[Test.A] == 1;

    /// <summary>Those that do not reach the same cell in every round.</summary>
    public IEnumerable<Instruction> MovingAccesses => Accesses.All.Where(access => Strides[access.A] != 0);

    private bool IsCounted => Strides[Test.B] == 0 && Strides[Test.A] switch
    {
        1 => Test.Condition is Condition.Lt or Condition.Le or Condition.Ne,
        -1 => Test.Condition is Condition.Gt or Condition.Ge or Condition.Ne,
        _ => false,
    };

    /// <summary>Null if the loop is no sweep, or stores nothing.</summary>
    public static Sweep? Of(NaturalLoop loop, FunctionAnalysis analysis)
    {
        var round = Region.RoundOf(loop, analysis);
        if (round.Code.Count() > MaximumInstructions || !round.Code.All(HasVectorForm))
            return null;
        if (StraightLine.Of(analysis, round) is not { SideExits.Count: 1 } line)
            return null;

        var accesses = new Accesses(analysis, line.Code);
        var sums = new Sums(line.Code, accesses);
        if (accesses.Stores.Count == 0 || sums.StepsOf(line.Results) is not { } steps)
            return null;

        var sweep = new Sweep(line, accesses, sums, steps);
        return sweep.IsCounted && accesses.All.TrueForAll(sweep.IsRegular) ? sweep : null;
    }

    public static bool HasVectorForm(Instruction instruction)
    {
        if (instruction.Op.IsDivision())
            return instruction.B.IsConstant || instruction.B.Type == LowType.F64;
        return instruction.Op is not (Op.Check or Op.Call);
    }

    private bool IsRegular(Instruction access) => Strides[access.A] switch
    {
        null => false,
        0 => access.Op == Op.Load,
        long stride => Math.Abs(stride) == VectorSize.SizeOf(access),
    };
}
