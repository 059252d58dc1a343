namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>Removes the zero with which a register starts, if it is always set again before it is read.</summary>
internal static class DeadZeros
{
    public static void Run(Function function)
    {
        static bool IsZeroing(Instruction instruction) => instruction.Op == Op.Copy && instruction.Has(Marks.Initial);

        // Without any of them, the registers that are live at the entry are those that need theirs.
        var entry = function.Blocks[0].Code;
        var zeroings = entry.FindAll(IsZeroing);
        entry.RemoveAll(IsZeroing);
        var liveness = new Liveness(function);
        entry.InsertRange(0, zeroings.FindAll(zeroing => liveness.IsOverBudget || liveness.IsLiveAtEntry(zeroing.Result.Index)));
    }
}
