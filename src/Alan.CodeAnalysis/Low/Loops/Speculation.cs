namespace Alan.CodeAnalysis.Low.Loops;

/// <summary>
/// Parts straight code into a trial, which has every check and changes nothing, and the rest. If a check of the trial fails,
/// the old code can run in its place, and so a program that fails does so as it always did.
/// </summary>
internal static class Speculation
{
    /// <summary>The results of the instructions that must wait until the trial has passed; null if a check needs one.</summary>
    /// <param name="code">The code.</param>
    /// <param name="mustWait">Whether an instruction must wait for reasons other than its operands.</param>
    /// <param name="lateInputs">The registers that it reads, and that are set only after the trial.</param>
    public static HashSet<Value>? FindLate(List<Instruction> code, Func<Instruction, bool> mustWait, IEnumerable<Value> lateInputs)
    {
        var late = lateInputs.Where(input => input.Exists).ToHashSet();
        foreach (var instruction in code)
        {
            var readsLate = late.Contains(instruction.A) || late.Contains(instruction.B) || late.Contains(instruction.C);
            if (readsLate && instruction.Op == Op.Check)
                return null;
            if (instruction.Result.Exists && (readsLate || mustWait(instruction)))
                late.Add(instruction.Result);
        }

        return late;
    }

    public static bool IsLate(Instruction instruction, HashSet<Value> late) =>
        instruction.Op == Op.Store || late.Contains(instruction.Result);

    /// <summary>Emits an instruction on its own line. A check becomes a branch to the old code.</summary>
    public static void Emit(Builder code, Instruction instruction, BlockId fallback)
    {
        code.Line = instruction.Line;
        if (instruction.Op == Op.Check)
            code.Expect(instruction.Condition, instruction.A, instruction.B, fallback);
        else
            code.Emit(instruction);
    }
}
