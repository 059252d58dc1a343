namespace Alan.CodeAnalysis.Quads;

/// <summary>Moves each <c>par</c> up past the arithmetic of later arguments: the NTUA course passes one as soon as it is ready.</summary>
/// <remarks><code>
/// +, a, 1, $1                +, a, 1, $1
/// *, b, 2, $2                par, $1, V, -
/// par, $1, V, -        →     *, b, 2, $2
/// par, $2, V, -              par, $2, V, -
/// call, -, -, f              call, -, -, f
/// </code></remarks>
internal static class ArgumentHoisting
{
    /// <summary>Keeps the cost linear, as each move shifts the rows below it.</summary>
    private const int MaxArguments = 32;

    /// <summary>Reorders the rows of the call that was added last.</summary>
    public static void Hoist(List<Row> rows, Row call, int firstArgumentRow)
    {
        var arguments = call.Quad!.Operands;
        if (arguments.Length is < 2 or > MaxArguments)
            return;

        // The last argument stays by the call.
        var hoisted = rows.GetRange(firstArgumentRow, arguments.Length - 1);
        rows.RemoveRange(firstArgumentRow, hoisted.Count);

        // Two cursors go up together, one through the block's quads and one through the rows.
        var quads = call.Routine.Blocks[call.Block].Quads;
        var position = call.Position - 1;
        var row = firstArgumentRow;
        var neededLater = new HashSet<Operand>();
        for (var argument = hoisted.Count - 1; argument >= 0; argument--)
        {
            var passedSoFar = arguments.AsSpan(0, argument + 1);
            neededLater.Add(arguments[argument + 1]);
            while (position >= 0 && ServesOnlyLaterArguments(quads[position], neededLater, passedSoFar))
            {
                neededLater.UnionWith(quads[position].Operands);

                // A folded load has no row.
                if (ReferenceEquals(rows[row - 1].Quad, quads[position]))
                    row--;
                position--;
            }

            rows.Insert(row, hoisted[argument]);
        }
    }

    private static bool ServesOnlyLaterArguments(Quad quad, HashSet<Operand> neededLater, ReadOnlySpan<Operand> passedSoFar) =>
        quad is { Result: { IsTemporary: true } result, Callee: null } && neededLater.Contains(result) && !passedSoFar.Contains(result);
}
