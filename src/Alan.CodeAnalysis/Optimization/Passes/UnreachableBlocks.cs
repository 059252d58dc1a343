using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Removes the blocks that control cannot reach, and joins each block to its only predecessor.</summary>
internal sealed class UnreachableBlocks : RoutinePass
{
    public override string Name => "blocks";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var (blocks, graph) = (routine.Blocks, routine.Graph);
        bool IsAbsorbed(int block) =>
            graph.Predecessors(block) is [var only] && blocks[only].Terminator.Opcode == Opcode.Jump
                && blocks[only].Handler == Quad.NoBlock;

        var (numbers, kept) = (new int[blocks.Length], new List<int>());
        for (var block = 0; block < blocks.Length; block++)
        {
            numbers[block] = kept.Count;
            if (graph.IsReachable(block) && !IsAbsorbed(block))
                kept.Add(block);
        }

        Func<int, int> renumber = block => numbers[block];
        return kept.Count == blocks.Length ? routine : routine.WithBlocks(kept.Select(first =>
        {
            var quads = new List<Quad>(blocks[first].Quads);
            while (quads[^1] is { Opcode: Opcode.Jump, Target: var next } && IsAbsorbed(next))
            {
                quads.RemoveAt(quads.Count - 1);
                quads.AddRange(blocks[next].Quads);
            }

            return new Block([.. quads.Select(quad => quad.Retarget(renumber))]);
        }));
    }
}
