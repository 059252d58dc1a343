using System.Text;
using Alan.CodeAnalysis.Diagnostics;
using Alan.Fuzzing.Rulings;

namespace Alan.Fuzzing;

/// <summary>Says what a compiler must do with a program.</summary>
/// <param name="IsPortable">Whether a program that leans on a ruling is no evidence.</param>
/// <param name="IsUnchecked">Whether one that fails at run time is none, since the checks are off.</param>
internal sealed record Oracle(bool IsPortable, bool IsUnchecked = false)
{
    private const string DanglingPointer = "AL0510";

    /// <summary>Null if the program is no evidence: it is wrong or endless, as those that a shrinker tries can be.</summary>
    public Outcome? Expect(TestProgram program, CancellationToken cancellationToken)
    {
        if (IsPortable && Referee.FindRuling(program) is not null)
            return null;

        // What a dangling pointer reads is not specified.
        if (program.Compile().GetDiagnostics(cancellationToken).Any(diagnostic => diagnostic.Code == DanglingPointer))
            return null;

        var expected = Engine.Reference.Run(program, cancellationToken);
        return expected.Status == 0 || (expected.Status == Outcome.RuntimeError && !IsUnchecked) ? expected : null;
    }

    /// <summary>The refusal of a wrong program, with its first error.</summary>
    public static Outcome Refusal(TestProgram program)
    {
        var error = program.Compile().GetDiagnostics().First(diagnostic => diagnostic.Severity == Severity.Error);
        return new("", Outcome.Refused, Describe(error));
    }

    public static string Describe(Diagnostic error) =>
        Encoding.Latin1.GetString(Encoding.UTF8.GetBytes($"on line {error.Location.Start.Line + 1}: {error.Message}"));
}
