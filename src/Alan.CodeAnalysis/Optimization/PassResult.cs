using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>One run of one pass.</summary>
/// <param name="Pass">The pass.</param>
/// <param name="Round">How many times the pipeline had been started, counted from 1.</param>
/// <param name="Before">The program that it was given.</param>
/// <param name="After">The program that it returned.</param>
/// <param name="Elapsed">How long it took.</param>
public sealed record PassResult(Pass Pass, int Round, QuadProgram Before, QuadProgram After, TimeSpan Elapsed)
{
    /// <summary>Whether the pass changed anything.</summary>
    public bool Changed => Before != After;
}
