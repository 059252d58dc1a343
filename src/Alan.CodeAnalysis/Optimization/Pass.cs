using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>One step of the optimizer. Derive from it to add your own.</summary>
public abstract class Pass
{
    /// <summary>The name that reports show.</summary>
    public abstract string Name { get; }

    /// <summary>Returns a program that does the same; the very same instance if there is nothing to change.</summary>
    /// <param name="program">The program.</param>
    /// <param name="analysis">What is known about it.</param>
    public abstract QuadProgram Run(QuadProgram program, ProgramAnalysis analysis);
}
