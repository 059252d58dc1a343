using System.Diagnostics;

namespace Alan.Fuzzing;

/// <summary>
/// Someone else's compiler, driven as the NTUA course's test script does: a shell command is given the source's
/// path, in a scratch folder, and leaves <c>./a.out</c> there; or else it runs the program itself.
/// </summary>
internal sealed record ForeignCompiler(string Command, bool RunsProgram, TimeSpan Limit, bool IsPortable)
{
    private const int CannotExecute = 126, NotFound = 127, Signalled = 128;

    private static readonly TimeSpan HangLimit = TimeSpan.FromSeconds(1), ShrinkingTime = TimeSpan.FromMinutes(5);

    /// <summary>A shell command that repeats the test of a saved program.</summary>
    public string Repeat(string source, string input) =>
        $"{ShellCommand.WithSource(Command, ShellCommand.Quote(source))}{(RunsProgram ? "" : " && ./a.out")} < {ShellCommand.Quote(input)}";

    /// <summary>Null if the compiler does right by a valid program, or if the program is not one to judge by.</summary>
    public Finding? CheckValid(TestProgram program, CancellationToken cancellationToken)
    {
        var expected = Engine.Reference.Run(program, cancellationToken);
        if (IsPortable
            ? !Portability.Holds(program, expected, cancellationToken)
            : expected.Status is not (0 or Outcome.RuntimeError))
            return null;

        // The courses do not fix the exit status of a program that ends well, so only its output and a signal count.
        var (built, ran) = Run(program, runsResult: true, cancellationToken);
        var kind = ran switch
        {
            null => Mishap(built, "the compiler") ?? "wrong refusal",
            _ when Mishap(ran, "the program") is { } mishap && (expected.Status == 0 || ran.Status == Outcome.Endless) => mishap,
            _ when ran.Output != expected.Output =>
                RunsProgram && ran is { Status: not 0, Output: "" } ? "wrong refusal" : "wrong output",
            _ => expected.Status != 0 && ran.Status == 0 ? "missed run-time error" : null,
        };
        return kind is null ? null : new(kind, program, expected, ran ?? built);
    }

    /// <summary>Null if the compiler refuses a program with one error of a code, or if the program is not such a one.</summary>
    public Finding? CheckErroneous(TestProgram program, string code, CancellationToken cancellationToken)
    {
        if (Mistakes.ErrorOf(program) is not { } error || error.Code != code)
            return null;
        var (built, _) = Run(program, runsResult: false, cancellationToken);
        return (built.Status == 0 ? "wrong acceptance" : Mishap(built, "the compiler")) is { } kind
            ? new(kind, program, new(built.Output, 1, error.Message), built)
            : null;
    }

    /// <summary>
    /// The finding on a smaller program. Each step that keeps a hang costs a whole time limit, so the effort is bounded.
    /// </summary>
    public Finding Shrink(Finding finding, CancellationToken cancellationToken)
    {
        var (code, clock) = (Mistakes.ErrorOf(finding.Program)?.Code, Stopwatch.StartNew());
        var quick = finding.Actual.Status == Outcome.Endless && Limit > HangLimit ? this with { Limit = HangLimit } : this;
        Finding? Check(ForeignCompiler compiler, TestProgram program) =>
            code is null
                ? compiler.CheckValid(program, cancellationToken)
                : compiler.CheckErroneous(program, code, cancellationToken);

        var smallest = finding.Shrink(program => clock.Elapsed < ShrinkingTime ? Check(quick, program) : null);
        return Check(this, smallest.Program) is { } confirmed && confirmed.Kind == finding.Kind ? confirmed : finding;
    }

    private static string? Mishap(Outcome outcome, string who) => outcome.Status switch
    {
        Outcome.Endless => $"hang of {who}",
        > Signalled and <= Signalled + 31 => $"crash of {who}",
        _ => null,
    };

    private (Outcome Built, Outcome? Ran) Run(TestProgram program, bool runsResult, CancellationToken cancellationToken)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder[program.FileName], program.Source);
        var built = Processes.Run(
            ["/bin/sh", "-c", ShellCommand.WithSource(Command, "\"$1\""), "sh", folder[program.FileName]],
            folder.Path,
            RunsProgram ? program.Input : "",
            Limit,
            cancellationToken);
        if (built.Status is CannotExecute or NotFound && built.Message.StartsWith("sh: ", StringComparison.Ordinal))
            throw new IOException($"cannot run the command under test, which starts in a scratch folder: {built.Message.Trim()}");
        if (RunsProgram)
            return (built, built);
        if (built.Status == 0 && runsResult && !File.Exists(folder["a.out"]))
            return (built with { Message = "it left no ./a.out" }, null);
        return (built, built.Status == 0 && runsResult
            ? Processes.Run(["/bin/sh", "-c", "exec ./a.out"], folder.Path, program.Input, Limit, cancellationToken)
            : null);
    }
}
