namespace Alan.CodeAnalysis.Execution;

/// <summary>Makes one instruction of two, where the second is all that reads the temporary that the first sets.</summary>
/// <remarks><code>
/// t = element a, i;  x = load t         →     x = a[i]
/// t = element a, i;  store t, x         →     a[i] = x
/// t = y + z;         x = t              →     x = y + z
/// </code></remarks>
internal static class Superinstructions
{
    /// <summary>The one instruction, with the line of the first; null if there is none.</summary>
    public static Instruction? Fuse(in Instruction first, in Instruction second)
    {
        if (second.Left != first.Result)
            return null;
        if (second.Operation == Operation.Move4 && first.Operation.Category() == OperationCategory.Word)
            return first with { Result = second.Result };
        if (first.Operation != Operation.Element)
            return null;

        return second.Operation switch
        {
            Operation.Load1 => first with { Operation = Operation.LoadElement1, Result = second.Result },
            Operation.Load4 => first with { Operation = Operation.LoadElement4, Result = second.Result },
            Operation.Store1 => first with { Operation = Operation.StoreElement1, StoredValue = second.Right },
            Operation.Store4 => first with { Operation = Operation.StoreElement4, StoredValue = second.Right },
            _ => null,
        };
    }
}
