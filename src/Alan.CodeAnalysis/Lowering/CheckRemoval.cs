using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Lowering;

/// <summary>
/// Takes out the checks of indices and divisors, for a program that promises to pass them. One that a <c>try</c> can catch
/// stays: a correct program may well fail it.
/// </summary>
internal static class CheckRemoval
{
    public static QuadProgram Run(QuadProgram program)
    {
        var routines = program.Routines.Select((routine, index) => program.Calls.IsProtected(index) ? routine : Uncheck(routine));
        return program.WithRoutines(routines);
    }

    private static Routine Uncheck(Routine routine) => routine.Rewrite(quad => IsRemovable(quad) ? quad.WithoutCheck() : quad);

    // The check of a pointer stays.
    private static bool IsRemovable(Quad quad) => quad.Handler == Quad.NoBlock && (quad.IsDivision || quad.Opcode == Opcode.Element);
}
