namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>Simplifies what has one user, which looks only at its low bits. Those of a sum or a product depend on no higher ones.</summary>
/// <remarks><code>
/// %s = and %a, 255               %s = copy %a
/// %t = add %s, %b          →     %t = add %s, %b
/// store.byte %p, %t              store.byte %p, %t
///
/// %r = remainder %n, 4     →     %r = and %n, 3
/// branch.eq %r, 0 ...            branch.eq %r, 0 ...
/// </code></remarks>
internal static class LowBits
{
    private enum Demand : byte
    {
        Whole,
        LowByte,
        WhetherZero,
    }

    public static void Run(Function function)
    {
        var uses = function.CountUses();
        var demands = new Demand[function.RegisterCount];
        void Ask(Value value, Demand demand)
        {
            if (value.IsRegister && uses[value.Index] == 1)
                demands[value.Index] = demand;
        }

        // Backwards, so that most users come before what they use.
        foreach (var block in Enumerable.Reverse(function.Blocks))
        {
            for (var index = block.Code.Count - 1; index >= 0; index--)
            {
                var instruction = block.Code[index];
                var demand = instruction.Result.Exists ? demands[instruction.Result.Index] : Demand.Whole;
                block.Code[index] = Simplify(instruction, demand);

                var passesOnLowByte = demand == Demand.LowByte && instruction.Op is Op.Add or Op.Subtract or Op.Multiply;
                if (passesOnLowByte || IsByteMask(instruction))
                    Ask(instruction.A, Demand.LowByte);
                if (passesOnLowByte || (instruction.Op == Op.Store && instruction.Has(Marks.Byte)))
                    Ask(instruction.B, Demand.LowByte);
                if (instruction.Condition is Condition.Eq or Condition.Ne && instruction.B == Value.Int(0))
                    Ask(instruction.A, Demand.WhetherZero);
            }
        }
    }

    private static bool IsByteMask(in Instruction instruction) => instruction.Op == Op.And && instruction.B == Value.Int(byte.MaxValue);

    private static Instruction Simplify(in Instruction instruction, Demand demand)
    {
        if (demand == Demand.LowByte && IsByteMask(instruction))
            return instruction with { Op = Op.Copy, B = default };
        var hasNoSign = instruction.Op == Op.RemainderUnsigned || (instruction.Op == Op.Remainder && demand == Demand.WhetherZero);
        if (hasNoSign && instruction.B.IsPowerOfTwo)
            return instruction with { Op = Op.And, B = instruction.B with { Bits = instruction.B.Bits - 1 } };
        return instruction;
    }
}
