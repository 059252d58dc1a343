using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Puts the body of a small routine that calls no other in the place of each call of it inside a loop. LLVM would do that
/// too, but only after loop versioning has looked at the loop, and so missed the indices inside the routine.
/// It is for back ends; in a listing it would lose the source's names.
/// </summary>
internal sealed class Inlining : Pass
{
    private const int MaxCalleeQuads = 40;
    private const int MaxCallsPerRoutine = 200;

    public override string Name => "inlining";

    public override QuadProgram Run(QuadProgram program, ProgramAnalysis analysis)
    {
        var routines = program.Routines.ToArray();
        var bodies = new Dictionary<RoutineSymbol, Routine>();
        bool CanInline(Quad quad) => quad is { Opcode: Opcode.Call, Handler: Quad.NoBlock } && bodies.ContainsKey(quad.Callee!);

        // Callees come first, so that their bodies are ready.
        foreach (var index in program.Calls.BottomUp)
        {
            var routine = routines[index];
            var body = routine;
            if (routine.Quads.Any(CanInline))
            {
                var loops = LoopsOf(routine);
                var callsInLoops = QuadsInLoops(routine, loops).Where(CanInline).Take(MaxCallsPerRoutine);
                routines[index] = Expand(routine, callsInLoops, bodies);

                // A helper may itself end up in a loop, so the body that its callers get has all of its own helpers in it.
                if (loops.Loops.IsEmpty && routine.Size <= MaxCalleeQuads)
                    body = Expand(routine, routine.Quads.Where(CanInline), bodies);
            }

            if (IsSmallLeaf(body))
                bodies[routine.Symbol] = body;
        }

        return program.WithRoutines(routines);
    }

    private static LoopNest LoopsOf(Routine routine) => new(routine.Graph, new DominatorTree(routine.Graph));

    private static IEnumerable<Quad> QuadsInLoops(Routine routine, LoopNest loops) =>
        routine.Blocks.Where((_, block) => loops.LoopOf(block) is not null).SelectMany(block => block.Quads);

    private static bool IsSmallLeaf(Routine routine)
    {
        if (routine.Size > MaxCalleeQuads || routine.Quads.Any(quad => quad.CallsProgramRoutine || quad.Handler != Quad.NoBlock))
            return false;

        var ownsAnArray = routine.Parameters.Concat(routine.Locals).Any(variable => variable.Type.IsArray && !variable.IsReference);
        return !ownsAnArray && !routine.Symbol.ResultType.IsArray && LoopsOf(routine).Loops.IsEmpty;
    }

    private static Routine Expand(Routine caller, IEnumerable<Quad> calls, Dictionary<RoutineSymbol, Routine> bodies)
    {
        var sites = new HashSet<Quad>(calls, ReferenceEqualityComparer.Instance);
        if (sites.Count == 0)
            return caller;

        // A block that is cut at a call goes on in new ones at the end. In the layout they follow it.
        var blocks = caller.Blocks.Select(_ => new List<Quad>()).ToList();
        var layout = new List<int>();
        foreach (var (index, block) in caller.Blocks.Index())
        {
            var current = blocks[index];
            var firstNew = blocks.Count;
            foreach (var quad in block.Quads)
            {
                if (sites.Contains(quad))
                    current = InlinedCall.Expand(caller.Symbol, quad, bodies[quad.Callee!], current, blocks);
                else
                    current.Add(quad);
            }

            layout.AddRange([index, .. Enumerable.Range(firstNew, blocks.Count - firstNew)]);
        }

        return caller.WithBlocks(InOrder(blocks, layout));
    }

    private static IEnumerable<Block> InOrder(List<List<Quad>> blocks, List<int> layout)
    {
        var places = new int[blocks.Count];
        foreach (var (place, block) in layout.Index())
            places[block] = place;
        return layout.Select(block => new Block([.. blocks[block].Select(quad => quad.Retarget(target => places[target]))]));
    }
}
