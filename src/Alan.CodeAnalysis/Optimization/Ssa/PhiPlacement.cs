using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Puts a phi for each variable on the iterated dominance frontier of the blocks that set it.</summary>
internal static class PhiPlacement
{
    /// <summary>
    /// How many phi inputs the private variables may have together, for each quad. Thousands of variables, each set in
    /// one arm of one huge choice, would need a quadratic number; those past the budget are not followed.
    /// </summary>
    private const int BudgetPerQuad = 16;

    /// <summary>Adds the phis to the form's values, and returns for each slot whether it has all that it needs.</summary>
    public static bool[] Place(SsaForm ssa)
    {
        var (graph, count) = (ssa.Routine.Graph, ssa.Tracked.Variables.Length);
        var (sites, crossesBlocks) = FindDefinitions(ssa);
        var frontiers = ssa.Dominators.Frontiers();
        var (isFollowed, hasPhi, pending) = (new bool[count], new int[graph.Count], new Stack<int>());
        var budget = (long)BudgetPerQuad * ssa.Quads.Length + 10_000;
        for (var slot = 0; slot < count; slot++)
        {
            // Most temporaries are set once and used on the spot.
            isFollowed[slot] = true;
            if (sites[slot].Length == 1 && !crossesBlocks[slot] && ssa.Tracked.Variables[slot].IsTemporary)
                continue;

            var (first, isCharged) = (ssa.Values.Count, ssa.Tracked.IsPrivate(slot));
            foreach (var block in sites[slot])
                pending.Push(block);
            while (isFollowed[slot] && pending.TryPop(out var block))
            {
                foreach (var join in frontiers[block])
                {
                    if (hasPhi[join] == slot + 1)
                        continue;
                    hasPhi[join] = slot + 1;
                    ssa.Values.Add(new(ValueKind.Phi, slot, join));
                    pending.Push(join);
                    isFollowed[slot] = !isCharged || (budget -= graph.Predecessors(join).Length) >= 0;
                }
            }

            pending.Clear();
            if (!isFollowed[slot])
                CollectionsMarshal.SetCount(ssa.Values, first);
        }

        return isFollowed;
    }

    // The blocks that set each variable, and whether it is read anywhere before its block has set it.
    private static (Adjacency Sites, bool[] CrossesBlocks) FindDefinitions(SsaForm ssa)
    {
        var count = ssa.Tracked.Variables.Length;
        var (sites, lastSetIn, crosses) = (new List<(int, int)>(ssa.Quads.Length), new int[count], new bool[count]);
        void Set(int slot, int block)
        {
            if (slot >= 0 && lastSetIn[slot] != block + 1)
            {
                lastSetIn[slot] = block + 1;
                sites.Add((slot, block));
            }
        }

        foreach (var block in ssa.Routine.Graph.ReversePostorder)
        {
            for (var (quad, end) = ssa.QuadsOf(block); quad < end; quad++)
            {
                foreach (var slot in ssa.OperandSlotsOf(quad))
                {
                    if (slot >= 0)
                        crosses[slot] |= lastSetIn[slot] != block + 1;
                }

                foreach (var slot in new Bits(ssa.TouchedBy(quad, writes: false)))
                    crosses[slot] = true;
                foreach (var slot in new Bits(ssa.TouchedBy(quad, writes: true)))
                    Set(slot, block);
                Set(ssa.ResultSlotOf(quad), block);
            }
        }

        return (new(count, sites), crosses);
    }
}
