using Alan.Fuzzing.Shrinking;

namespace Alan.Fuzzing;

/// <summary>Looks for a compiler's bugs in the programs of a range of seeds, and sorts what it finds.</summary>
/// <param name="Programs">The program of a seed.</param>
/// <param name="Oracle">Says which programs are evidence.</param>
/// <param name="Check">Tests a right program.</param>
internal sealed record Hunt(Func<int, TestProgram> Programs, Oracle Oracle, Func<TestProgram, Finding?> Check)
{
    /// <summary>More would tell nothing new.</summary>
    private const int MaximumFailingSeeds = 200;

    /// <summary>Each costs a whole time limit.</summary>
    private const int MaximumHangs = 6;

    /// <summary>What tests wrong programs too; null if only right ones are tried.</summary>
    public MistakeHunt? Mistakes { get; init; }

    /// <inheritdoc cref="Triage.QuickCheckFor"/>
    public Func<Finding, Func<TestProgram, Finding?>>? QuickCheckFor { get; init; }

    public Action<string> OnProgress { get; init; } = _ => { };

    public static Hunt Against(
        CompilerUnderTest compiler, Func<int, TestProgram> programs, Oracle oracle, CancellationToken cancellationToken)
    {
        Finding? Check(CompilerUnderTest tested, TestProgram program)
        {
            var expected = oracle.Expect(program, cancellationToken);
            return expected is null ? null : Judge(tested, program, expected, cancellationToken);
        }

        // Each step that keeps a hang costs a whole time limit.
        var impatient = compiler with { Limit = TimeSpan.FromSeconds(Math.Min(compiler.Limit.TotalSeconds, 1)) };
        return new(programs, oracle, program => Check(compiler, program))
        {
            QuickCheckFor = finding => program => Check(IsHang(finding) ? impatient : compiler, program),
        };
    }

    /// <exception cref="IOException">The compiler cannot be run at all.</exception>
    public static Finding? Judge(CompilerUnderTest compiler, TestProgram program, Outcome expected, CancellationToken cancellationToken)
    {
        var failure = compiler.Judge(TestCase.Of(program, expected), cancellationToken);
        if (failure?.Kind == Failure.CannotRun)
            throw CannotRun(failure);
        return failure is null ? null : new(program, failure);
    }

    public static IOException CannotRun(Failure failure) =>
        new($"cannot run the command under test, which starts in a scratch folder: {Failure.Show(failure.Actual.Message.Trim())}");

    public HuntResult Run(int firstSeed, int count, CancellationToken cancellationToken)
    {
        var trials = TryAll(firstSeed, count, cancellationToken);
        bool IsEvidence(TestProgram program) => Oracle.Expect(program, cancellationToken) is not null;
        var triage = new Triage(Check, IsEvidence) { QuickCheckFor = QuickCheckFor };
        var failing = trials.FindAll(trial => trial.OnRight is not null);
        var shortestFirst = failing.OrderBy(trial => trial.OnRight!.Program.Source.Length);
        foreach (var (index, trial) in shortestFirst.Index())
        {
            OnProgress($"shrinking {index + 1} of {failing.Count} failing programs; {triage.Groups.Count} findings so far");
            triage.Add(trial.Seed, trial.OnRight!);
        }

        // A compiler that hangs or crashes on right programs does so on wrong ones too, and not for their mistakes.
        var known = triage.Groups.Select(group => group.Smallest.Kind).ToHashSet();
        var onWrong = trials.Where(trial => trial.OnWrong is { } finding && !known.Contains(finding.Kind));
        var mistakes = Mistakes?.Group(onWrong.Select(trial => (trial.Seed, trial.OnWrong!))) ?? [];
        return new(trials.Count, [.. triage.Groups, .. mistakes], triage.Unsorted);
    }

    private static bool IsHang(Finding? finding) => finding?.Failure.Actual.Status == Outcome.Endless;

    private List<Trial> TryAll(int firstSeed, int count, CancellationToken cancellationToken)
    {
        Trial Try(int index)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var seed = unchecked(firstSeed + index);
            return new(seed, Check(Programs(seed)), Mistakes?.Check(seed));
        }

        var done = 0;
        var failing = 0;
        var hangs = 0;
        return Campaign.Run(count, Try, trial =>
        {
            done++;
            failing += trial is { OnRight: null, OnWrong: null } ? 0 : 1;
            hangs += IsHang(trial.OnRight) ? 1 : 0;
            OnProgress($"{done} of {count} programs; {failing} failing");
            return failing < MaximumFailingSeeds && hangs < MaximumHangs;
        });
    }

    private sealed record Trial(int Seed, Finding? OnRight, Finding? OnWrong);
}
