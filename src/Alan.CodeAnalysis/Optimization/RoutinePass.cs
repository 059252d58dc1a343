using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>A pass that changes each routine by itself.</summary>
public abstract class RoutinePass : Pass
{
    /// <inheritdoc/>
    public sealed override QuadProgram Run(QuadProgram program, ProgramAnalysis analysis)
    {
        var routines = new List<Routine>(program.Routines.Length);
        foreach (var routine in program.Routines)
        {
            analysis.CancellationToken.ThrowIfCancellationRequested();
            routines.Add(Run(routine, analysis));
        }

        return program.WithRoutines(routines);
    }

    /// <summary>Returns a routine that does the same; the very same instance if there is nothing to change.</summary>
    protected abstract Routine Run(Routine routine, ProgramAnalysis analysis);
}
