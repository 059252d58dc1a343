namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>Keeps a divisor of -1 from a machine that cannot divide the least int by it. A branch keeps the usual case quick.</summary>
/// <remarks><code>
/// %q = divide %x, %y   →           branch.ne %y, -1 to usual else rare
///                          usual:  %q = divide %x, %y
///                          rare:   %q = subtract 0, %x
/// </code></remarks>
internal static class Division
{
    private static readonly Value MinusOne = Value.Int(-1);

    public static void Run(Module module)
    {
        foreach (var function in module.Functions.Where(function => function.Contains(MayOverflow)))
            function.Rewrite(Rewrite);
    }

    private static bool MayOverflow(in Instruction instruction) =>
        instruction is { Op: Op.Divide or Op.Remainder, B.Type: LowType.I32 } && (!instruction.B.IsConstant || instruction.B == MinusOne);

    private static void Rewrite(Builder code, Instruction instruction)
    {
        if (!MayOverflow(instruction))
            code.Emit(instruction);
        else if (instruction.B.IsConstant)
            code.Emit(ByMinusOne(instruction));
        else
            Guard(code, instruction);
    }

    private static Instruction ByMinusOne(Instruction division)
    {
        var simpler = division.Op == Op.Remainder ? new Instruction(Op.Copy, Value.Int(0)) : new(Op.Subtract, Value.Int(0), division.A);
        return simpler with { Result = division.Result };
    }

    private static void Guard(Builder code, Instruction division)
    {
        var done = code.Function.NewLabel();
        code.Unless(Condition.Ne, division.B, MinusOne, () =>
        {
            code.Emit(ByMinusOne(division));
            code.Jump(done);
        });
        code.Emit(division);
        code.Jump(done);
        code.Start(done);
    }
}
