using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Removes the routines that the main one never calls, directly or through others.</summary>
internal sealed class UnusedRoutines : Pass
{
    public override string Name => "unused-routines";

    public override QuadProgram Run(QuadProgram program, ProgramAnalysis analysis) =>
        program.WithRoutines(program.Routines.Where((_, index) => program.Calls.IsReachable(index)));
}
