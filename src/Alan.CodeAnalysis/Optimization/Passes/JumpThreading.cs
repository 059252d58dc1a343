using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Sends each jump straight to where control would end up: past blocks that only jump, and past a test whose outcome
/// the jumping block has just settled. A branch whose two ways agree becomes a jump.
/// </summary>
internal sealed class JumpThreading : RoutinePass
{
    public override string Name => "jumps";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var destinations = FindDestinations(routine);
        Func<int, int> destinationOf = block => destinations[block];
        Quad? previous = null;
        return routine.Rewrite(quad =>
        {
            var threaded = quad.Retarget(destinationOf);
            if (threaded.Opcode == Opcode.Branch && threaded.Target == threaded.Otherwise)
                threaded = Quad.JumpTo(threaded.Target, quad.Line);
            else if (threaded.Opcode == Opcode.Jump && SettledTarget(routine, previous, threaded.Target) is { } target)
                threaded = Quad.JumpTo(destinations[target], quad.Line);

            previous = quad;
            return threaded is { Opcode: Opcode.Jump or Opcode.Branch, IsImplicit: false }
                ? threaded with { IsImplicit = true }
                : threaded;
        });
    }

    // Where the test that is all of a block goes, just after a constant was given to its variable.
    private static int? SettledTarget(Routine routine, Quad? last, int block)
    {
        if (last is not { Opcode: Opcode.Copy, Left: Constant value }
            || routine.Blocks[block].Quads is not [{ Opcode: Opcode.Branch, Right: Constant bound } test]
            || test.Left != last.Result)
            return null;

        // Skipping a loop's test would give the loop a second entry.
        foreach (var predecessor in routine.Graph.Predecessors(block))
        {
            if (routine.Graph.OrderOf(predecessor) >= routine.Graph.OrderOf(block))
                return null;
        }

        return test.Relation.Holds(value, bound) ? test.Target : test.Otherwise;
    }

    // For each block, the first one on from it that does more than jump. An endless loop of jumps keeps one.
    private static int[] FindDestinations(Routine routine)
    {
        var (destinations, chain) = (new int[routine.Blocks.Length], new Stack<int>());
        Array.Fill(destinations, Quad.NoBlock);
        for (var start = 0; start < destinations.Length; start++)
        {
            var block = start;
            for (; destinations[block] == Quad.NoBlock; block = routine.Blocks[block].Quads is [{ Opcode: Opcode.Jump } jump]
                ? jump.Target
                : block)
                chain.Push(destinations[block] = block);
            for (var end = destinations[block]; chain.TryPop(out var link);)
                destinations[link] = end;
        }

        return destinations;
    }
}
