using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Removes the blocks that control cannot reach, and joins each block to its only predecessor.</summary>
/// <remarks><code>
///        x = 1
///        jump rest                  x = 1
/// dead:  x = 2              →       return x
///        jump rest
/// rest:  return x
/// </code></remarks>
internal sealed class UnreachableBlocks : RoutinePass
{
    public override string Name => "blocks";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var kept = new List<int>();
        var newIndices = new int[routine.Blocks.Length];
        for (var block = 0; block < routine.Blocks.Length; block++)
        {
            newIndices[block] = kept.Count;
            if (routine.Graph.IsReachable(block) && !JoinsPredecessor(routine, block))
                kept.Add(block);
        }

        if (kept.Count == routine.Blocks.Length)
            return routine;

        Func<int, int> renumber = block => newIndices[block];
        return routine.WithBlocks(kept.Select(block => Merge(routine, block, renumber)));
    }

    // A quad with a handler must stay at the end of its block.
    private static bool JoinsPredecessor(Routine routine, int block)
    {
        if (routine.Graph.Predecessors(block) is not [var only])
            return false;
        return routine.Blocks[only] is { Terminator.Opcode: Opcode.Jump, Handler: Quad.NoBlock };
    }

    /// <summary>A block, with the chain of those that join it.</summary>
    private static Block Merge(Routine routine, int first, Func<int, int> renumber)
    {
        var quads = new List<Quad>(routine.Blocks[first].Quads);
        while (quads[^1] is { Opcode: Opcode.Jump } jump && JoinsPredecessor(routine, jump.Target))
        {
            quads.RemoveAt(quads.Count - 1);
            quads.AddRange(routine.Blocks[jump.Target].Quads);
        }

        return new Block([.. quads.Select(quad => quad.Retarget(renumber))]);
    }
}
