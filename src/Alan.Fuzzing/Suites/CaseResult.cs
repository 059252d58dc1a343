using System.Diagnostics;
using System.Globalization;

namespace Alan.Fuzzing.Suites;

/// <summary>What one compiler made of one case.</summary>
internal sealed record CaseResult(CompilerUnderTest Compiler, SuiteCase Case, Failure? Failure, TimeSpan Time)
{
    /// <summary>Why the case was not tried; null if it was.</summary>
    public string? LeftOut { get; init; }

    public string Verdict => Failure?.Kind ?? "pass";

    public string Seconds => Time.TotalSeconds.ToString("F3", CultureInfo.InvariantCulture);

    /// <summary>The difference, and the command that repeats it; empty if it passed.</summary>
    public string Details =>
        Failure is null ? "" : $"{Failure.Difference()}to repeat it:\n  {Compiler.Repeat(Case.Test, Case.Path)}\n";

    public static CaseResult Of(CompilerUnderTest compiler, SuiteCase test, CancellationToken cancellationToken)
    {
        if (test.WhyLeftOut(compiler) is { } reason)
            return new(compiler, test, null, TimeSpan.Zero) { LeftOut = reason };

        var start = Stopwatch.GetTimestamp();
        var failure = compiler.Judge(test.Test, cancellationToken);
        return new(compiler, test, failure, Stopwatch.GetElapsedTime(start));
    }
}
