namespace Alan.CodeAnalysis.Quads;

/// <summary>
/// Which routine a stack overflow names. The last frame is seldom the cause, and is another one in each engine. So of the
/// recursions with a fair share of the latest calls, the outermost is blamed. <c>Alan.Runtime.c</c> counts in the same way.
/// </summary>
/// <param name="Line">The line to name.</param>
/// <param name="Rank">Higher for the outer of two recursions; or one of the constants here.</param>
internal readonly record struct OverflowBlame(int Line, int Rank)
{
    /// <summary>The rank of a routine that is named only if no recursion is under way.</summary>
    public const int NotRecursive = 0;

    /// <summary>The rank of a routine whose variables alone fill much of the stack. It is named if it does not fit.</summary>
    public const int Huge = -1;

    public const int CallsCounted = 1 << 16;

    /// <summary>A fair share is at least the greatest divided by this, which allows for unrolling.</summary>
    private const int FairShare = 8;

    private const long HugeFrame = 256 << 20;

    /// <summary>Keeps the search linear on a ring of very many routines.</summary>
    private const int MaxChainLength = 64;

    /// <summary>The blame for each routine of a program.</summary>
    public static OverflowBlame[] Of(QuadProgram program)
    {
        var calls = program.Calls;
        var blames = program.Routines.Select(WithoutRecursion).ToArray();
        var innermostFirst = Enumerable.Range(0, blames.Length)
            .Where(calls.IsRecursive)
            .Select(routine => (Routine: routine, Line: LineOfRecursion(program, routine)))
            .OrderByDescending(recursion => (calls.ComponentOf(recursion.Routine), recursion.Line));
        foreach (var (position, (routine, line)) in innermostFirst.Index())
            blames[routine] = new(line, Rank: position + 1);
        return blames;
    }

    /// <summary>
    /// Of the routines that must recurse whenever this one does, the line of the first. Which of them have frames of their
    /// own depends on inlining, and this does not.
    /// </summary>
    public static int LineOfRecursion(QuadProgram program, int routine)
    {
        var calls = program.Calls;
        var partners = Chain(calls, calls.Callees, routine).Concat(Chain(calls, calls.Callers, routine));
        return partners.Min(partner => program.Routines[partner].Line);
    }

    /// <summary>The routine to name, given the one that found no room and those of the latest calls.</summary>
    public static int RoutineToName(OverflowBlame[] blames, int last, IEnumerable<int> latest)
    {
        var recursiveCalls = latest.Take(CallsCounted).Where(routine => blames[routine].Rank > NotRecursive);
        var counts = recursiveCalls.CountBy(routine => routine).ToList();
        if (blames[last].Rank == Huge || counts.Count == 0)
            return last;

        var greatest = counts.Max(count => count.Value);
        var suspects = counts.Where(count => count.Value * FairShare >= greatest).Select(count => count.Key);
        return suspects.MaxBy(routine => blames[routine].Rank);
    }

    private static OverflowBlame WithoutRecursion(Routine routine) =>
        new(routine.Line, routine.VariableBytes > HugeFrame ? Huge : NotRecursive);

    // The routine, and each next one for as long as the recursion has only one way to go.
    private static IEnumerable<int> Chain(CallGraph calls, Adjacency edges, int routine)
    {
        for (var length = 0; length < MaxChainLength; length++)
        {
            yield return routine;
            var ways = edges[routine].ToArray().Where(next => calls.ComponentOf(next) == calls.ComponentOf(routine)).ToList();
            if (ways.Count != 1)
                yield break;
            routine = ways[0];
        }
    }
}
