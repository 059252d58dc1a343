using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>The outcome of compiling a rewritten program.</summary>
/// <param name="Verdict">What became of the error in question.</param>
/// <param name="Gone">All the errors that the rewriting removed.</param>
internal sealed record Trial(Verdict Verdict, ImmutableArray<Diagnostic> Gone)
{
    public static Trial Failure { get; } = new(Verdict.Fails, []);
}
