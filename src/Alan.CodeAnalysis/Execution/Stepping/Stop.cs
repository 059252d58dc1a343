using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A quad before which a stepper can stop. Jumps that only the compiler made are no such places.</summary>
/// <param name="Quad">The quad.</param>
/// <param name="StartsLine">Whether to reach it is to come to its line anew.</param>
internal sealed record Stop(Quad Quad, bool StartsLine)
{
    /// <summary>Whether it is the return at a routine's end, where all that the routine has done can still be seen.</summary>
    public bool IsEnd => Quad is { Opcode: Opcode.Return, IsImplicit: true };

    public static Dictionary<Quad, Stop> Of(Routine routine)
    {
        var stops = new Dictionary<Quad, Stop>(ReferenceEqualityComparer.Instance);
        var loopHeads = LoopHeads(routine);
        var line = 0;
        foreach (var (index, block) in routine.Blocks.Index())
        {
            if (loopHeads.Contains(index))
                line = 0;
            foreach (var quad in IsIdleLoop(routine, index) ? block.Quads : block.Quads.Where(IsVisible))
            {
                stops[quad] = new(quad, StartsLine: quad.Line != line || !IsVisible(quad));
                line = quad.Line;
            }
        }

        return stops;
    }

    private static bool IsVisible(Quad quad) => quad.Opcode != Opcode.Jump || quad.IsStatement;

    // Whether a block closes a loop of nothing but jumps, in which a stepper would else never stop.
    private static bool IsIdleLoop(Routine routine, int start)
    {
        var seen = new HashSet<int>();
        var block = start;
        while (block <= start && routine.Blocks[block].Quads is [var only] && !IsVisible(only) && !seen.Contains(block))
        {
            seen.Add(block);
            block = only.Target;
        }

        return block == start && seen.Count > 0;
    }

    // Each round of a loop comes to its first line anew, unless it has just done so at its bottom, as a `for` does.
    private static HashSet<int> LoopHeads(Routine routine)
    {
        var heads = new HashSet<int>();
        foreach (var (index, block) in routine.Blocks.Index())
        {
            int[] targets = [block.Terminator.Target, block.Terminator.Otherwise];
            foreach (var head in targets.Where(target => target != Quad.NoBlock && target <= index))
            {
                var quads = routine.Blocks[head..(index + 1)].SelectMany(inner => inner.Quads);
                var lines = quads.Where(IsVisible).Select(quad => quad.Line).ToList();
                var returnsToItsLine = lines is [var first, .., var last] && first == last && lines.Exists(line => line != first);
                if (!returnsToItsLine)
                    heads.Add(head);
            }
        }

        return heads;
    }
}
