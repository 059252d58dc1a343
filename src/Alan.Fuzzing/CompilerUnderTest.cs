using Alan.Fuzzing.Running;

namespace Alan.Fuzzing;

/// <summary>
/// A compiler, driven as the NTUA course's test script does: a shell command is given the source's path, in a scratch
/// folder, and leaves <c>a.out</c> (on Windows, <c>a.exe</c>) there; or else it runs the program itself.
/// </summary>
/// <param name="Name">The command as the user gave it.</param>
/// <param name="Stage">How far it goes.</param>
/// <param name="Limit">The time for a compilation, and again for a run.</param>
internal sealed record CompilerUnderTest(string Name, Stage Stage, TimeSpan Limit)
{
    private const int CannotExecute = 126;
    private const int NotFound = 127;

    /// <summary>A shell exits with this plus the signal that ended its command.</summary>
    private const int AfterSignal = 128;

    private const int LastSignal = 31;

    /// <summary>What runs it from the current folder.</summary>
    public string Command { get; init; } = Name;

    public bool RunsProgram { get; init; }

    /// <summary>What is put before the source in each command.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>Whether it is this compiler, which knows a case's flags and whose exit statuses are fixed.</summary>
    public bool IsAlanc { get; init; } = ShellCommand.StartsAlanc(Name);

    private static SystemShell Shell => SystemShell.Current;

    /// <summary>A shell command that repeats the test of a saved case.</summary>
    public string Repeat(TestCase test, string source)
    {
        var path = source.StartsWith('-') ? "./" + source : source;
        var command = ShellCommand.WithSource(Command, FlagsFor(test), ShellCommand.Quote(path));
        if (Stage != Stage.Run || test.MustBeRefused)
            return command;

        var input = test.Input == "" ? Shell.EmptyInput : ShellCommand.Quote(Path.ChangeExtension(path, ".input"));
        return $"{ShellCommand.Grouped(command)}{(RunsProgram ? "" : $" && {Shell.ExecutableHere}")} < {input}";
    }

    /// <summary>Null if it passes.</summary>
    public Failure? Judge(TestCase test, CancellationToken cancellationToken)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder[test.FileName], test.Source);
        var outputLimit = 2L * test.Expected.Output.Length + Processes.DefaultOutputLimit;
        Outcome Run(string[] words, string input) => Processes.Run(words, folder.Path, input, Limit, outputLimit, cancellationToken);

        var isOneStep = RunsProgram && Stage == Stage.Run && !test.MustBeRefused;
        var command = ShellCommand.WithSource(ShellCommand.Anchor(Command), FlagsFor(test), Shell.SourceWord);
        var first = Run(Shell.Invocation(command, folder[test.FileName]), isOneStep ? test.Input : "");
        Failure BeforeRunning(string kind) => new(kind, test.Expected, first) { HasRun = false };
        if (first.Status is CannotExecute or NotFound && first.Message != "")
            return BeforeRunning(Failure.CannotRun);
        if (isOneStep)
            return JudgeRun(test.Expected, first);

        if (FaultOfCompiling(test, first) is { } fault)
            return BeforeRunning(fault);
        if (test.MustBeRefused || Stage != Stage.Run)
            return null;
        if (!IsExecutable(folder[Shell.Executable]))
            return BeforeRunning(Failure.NoExecutable);
        return JudgeRun(test.Expected, Run(Shell.InvocationOfExecutable(folder.Path), test.Input));
    }

    private static bool IsExecutable(string path) =>
        File.Exists(path) && (OperatingSystem.IsWindows() || File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute));

    private static bool LooksSignalled(Outcome outcome) => outcome.Status is > AfterSignal and <= AfterSignal + LastSignal;

    private static bool LooksRefused(Outcome outcome) => outcome is { Status: not (0 or Outcome.RuntimeError), Output: "" };

    private static string? Misbehaviour(Outcome outcome, bool hasCrashed, string who)
    {
        if (outcome.Status == Outcome.Endless)
            return $"hang of {who}";
        if (outcome.Status == Outcome.Flooded)
            return $"flood from {who}";
        if (hasCrashed)
            return $"crash of {who}";
        return outcome.LeftProcess ? $"stray process of {who}" : null;
    }

    private IEnumerable<string> FlagsFor(TestCase test) => IsAlanc ? Flags.Union(test.Flags) : Flags;

    private string? FaultOfCompiling(TestCase test, Outcome built)
    {
        if (Misbehaviour(built, LooksSignalled(built), "the compiler") is { } misbehaviour)
            return misbehaviour;
        if (!test.MustBeRefused)
            return built.Status == 0 ? null : Failure.WrongRefusal;
        if (built.Status == 0)
            return Failure.WrongAcceptance;
        return IsAlanc && built.Status != Outcome.Refused ? Failure.WrongStatus : null;
    }

    // The courses do not fix the exit status of a program that ends well, so any may come with the right output. And a
    // signal is as good a way as any to end one that must fail.
    private Failure? JudgeRun(Outcome expected, Outcome ran)
    {
        expected = expected with { Output = Shell.Normalize(expected.Output) };
        ran = ran with { Output = Shell.Normalize(ran.Output) };
        var isRightOutput = ran.Output == expected.Output;
        var mustFail = expected.Status != 0;
        var hasCrashed = !mustFail && (ran.Signal != 0 || (LooksSignalled(ran) && (RunsProgram || !isRightOutput)));
        Failure Fail(string kind) => new(kind, expected, ran);

        if (Misbehaviour(ran, hasCrashed, "the program") is { } misbehaviour)
            return Fail(misbehaviour);
        if (!isRightOutput)
            return Fail(RunsProgram && LooksRefused(ran) ? Failure.WrongRefusal : Failure.WrongOutput);
        if (mustFail && ran.Status == 0)
            return Fail(Failure.MissedError);
        return IsAlanc && ran.Status != expected.Status ? Fail(Failure.WrongStatus) : null;
    }
}
