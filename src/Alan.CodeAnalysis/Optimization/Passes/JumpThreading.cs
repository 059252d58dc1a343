using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Sends each jump straight to where control would end up: past blocks that only jump, and past a test whose outcome
/// the jumping block has just settled. A branch whose two ways agree becomes a jump.
/// </summary>
/// <remarks><code>
///        c = true                                  c = true
///        jump hop                                  jump yes
/// hop:   jump test                      →   hop:   jump test
/// test:  branch c != false, yes, no         test:  branch c != false, yes, no
/// </code></remarks>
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
            return AllowedToFallThrough(threaded);
        });
    }

    // An optimised listing need not show a jump to the next quad, even if the source had one.
    private static Quad AllowedToFallThrough(Quad quad) =>
        quad.Opcode.HasTarget() && !quad.IsImplicit ? quad with { IsImplicit = true } : quad;

    // Where the test that is all of a block goes, just after a constant was given to its variable.
    private static int? SettledTarget(Routine routine, Quad? previous, int block)
    {
        if (previous is not { Opcode: Opcode.Copy, Left: Constant value })
            return null;
        if (routine.Blocks[block].Quads is not [{ Opcode: Opcode.Branch, Right: Constant bound } test] || test.Left != previous.Result)
            return null;

        // Skipping a loop's test would give the loop a second entry.
        if (routine.Graph.StartsCycle(block))
            return null;
        return test.Relation.Holds(value, bound) ? test.Target : test.Otherwise;
    }

    // For each block, the first one on from it that does more than jump.
    private static int[] FindDestinations(Routine routine)
    {
        var destinations = new int[routine.Blocks.Length];
        Array.Fill(destinations, Quad.NoBlock);
        var chain = new Stack<int>();
        for (var start = 0; start < destinations.Length; start++)
        {
            // A block is its own destination while it is on the chain, so an endless loop of jumps ends the search, and keeps one.
            var block = start;
            while (destinations[block] == Quad.NoBlock)
            {
                destinations[block] = block;
                chain.Push(block);
                if (routine.Blocks[block].Quads is [{ Opcode: Opcode.Jump } jump])
                    block = jump.Target;
            }

            var end = destinations[block];
            while (chain.TryPop(out var link))
                destinations[link] = end;
        }

        return destinations;
    }
}
