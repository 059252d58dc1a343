using Alan.CodeAnalysis.Low.Loops;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Marks as rare the arm in which a loop notes a new record, such as the place of the least element so far. Among n random values
/// there are about ln n records. With selects in the place of that branch, each round would wait for the last.
/// </summary>
/// <remarks><code>
///       %best = load %a[%at]
///       branch.lt %x, %best to new else next      →      branch.lt.unlikely %x, %best to new else next
/// new:  %at = copy %i
/// </code></remarks>
internal sealed class Records(FunctionAnalysis analysis, NaturalLoop loop)
{
    /// <summary>How many instructions may lie between a record and the comparison.</summary>
    private const int LongestChain = 5;

    public static void Run(FunctionAnalysis analysis)
    {
        foreach (var loop in analysis.InnerLoops)
            new Records(analysis, loop).Run();
    }

    /// <summary>The register that an instruction sets, or the variable in memory.</summary>
    private static Value PlaceSetBy(Instruction instruction) =>
        instruction is { Op: Op.Store, A.Kind: ValueKind.Slot } ? instruction.A : instruction.Result;

    private void Run()
    {
        foreach (var block in loop.Blocks.Select(label => analysis[label]))
        {
            var isOrdering = block.End is { Op: Op.Branch, Condition: Condition.Lt or Condition.Le or Condition.Gt or Condition.Ge };
            if (!isOrdering || !block.Successors.All(loop.Blocks.Contains))
                continue;

            if (NotesRecord(block.End, arm: block.End.Target, other: block.End.Otherwise))
                block.End = block.End with { Marks = block.End.Marks | Marks.Unlikely };
            else if (NotesRecord(block.End, arm: block.End.Otherwise, other: block.End.Target))
                block.End = block.End with { Marks = block.End.Marks | Marks.Likely };
        }
    }

    private bool NotesRecord(Instruction branch, BlockId arm, BlockId other)
    {
        var assignments = analysis[arm].Code.Where(instruction => instruction.Op is Op.Copy or Op.Load or Op.Store);
        var places = assignments.Select(PlaceSetBy).Where(IsCarried).ToList();
        if (!places.Exists(place => Reads(branch, place, LongestChain)) || !CanPassBy(arm, from: other))
            return false;

        // A plain minimum or maximum is one instruction, and can be vectorised.
        return places is not [var only] || !(IsValueOf(only, branch.A) || IsValueOf(only, branch.B));
    }

    private bool IsValueOf(Value place, Value operand) =>
        operand == place || (analysis.DefinitionOf(operand) is { Op: Op.Load } load && load.A == place);

    private bool CanPassBy(BlockId arm, BlockId from)
    {
        IEnumerable<BlockId> Onwards(BlockId block) => block == arm ? [] : analysis[block].Successors.Where(loop.Blocks.Contains);
        return arm != loop.Header && FunctionAnalysis.Search([from], Onwards).Contains(loop.Header);
    }

    /// <summary>Whether it is set in just one place of the loop, and kept from round to round.</summary>
    private bool IsCarried(Value place)
    {
        var outlivesRound = place.Kind == ValueKind.Slot || (place.IsRegister && analysis.IsLiveAt(loop.Header, place));
        return outlivesRound && loop.Blocks.Sum(label => analysis[label].Code.Count(instruction => PlaceSetBy(instruction) == place)) == 1;
    }

    private bool Reads(Instruction instruction, Value place, int depth)
    {
        bool Depends(Value operand) =>
            operand == place || (depth > 0 && analysis.DefinitionOf(operand) is { } definition && Reads(definition, place, depth - 1));
        return Depends(instruction.A) || Depends(instruction.B);
    }
}
