namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>Turns each check into a comparison and a trap.</summary>
/// <remarks><code>
/// check.ne.divisionbyzero %n, 0   →          branch.ne %n, 0 to fine else bad
///                                     fine:  ...
///                                     bad:   trap.divisionbyzero
/// </code></remarks>
internal static class Checks
{
    public static void Run(Module module)
    {
        foreach (var function in module.Functions.Where(function => function.Contains((in instruction) => instruction.Op == Op.Check)))
            function.Rewrite(Expand);
    }

    private static void Expand(Builder code, Instruction instruction)
    {
        if (instruction.Op == Op.Check)
            ExpandCheck(code, instruction);
        else
            code.Emit(instruction);
    }

    private static void ExpandCheck(Builder code, Instruction check)
    {
        var trap = new Instruction(Op.Trap)
        {
            Error = check.Error,
            Arguments = check.Arguments,
            ArrayName = check.ArrayName,
            Handler = check.Handler,
        };
        code.Unless(check.Condition, check.A, check.B, () => code.Emit(trap));
    }
}
