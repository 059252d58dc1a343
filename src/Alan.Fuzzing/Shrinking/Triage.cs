using System.Diagnostics;

namespace Alan.Fuzzing.Shrinking;

/// <summary>
/// Sorts failing programs into bugs. Shrinking is dear, so each known bug's traits are first taken out of a program: if it
/// then passes, it belongs to that bug; if it still fails, what is left shrinks to another.
/// </summary>
/// <param name="check">Tests a program; null if it passes, or is no evidence.</param>
/// <param name="isEvidence">Whether a program is one to judge by.</param>
internal sealed class Triage(Func<TestProgram, Finding?> check, Func<TestProgram, bool> isEvidence)
{
    /// <summary>After so many shrinkings in a row that give nothing new, no more is expected.</summary>
    private const int MaximumRepeats = 3;

    private const int MaximumShrinkings = 12;

    private static readonly TimeSpan Effort = TimeSpan.FromMinutes(4);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private int _shrinkings;
    private int _repeats;

    public List<FindingGroup> Groups { get; } = [];

    /// <summary>The seeds that there was no effort left for.</summary>
    public List<int> Unsorted { get; } = [];

    /// <summary>What shrinking tests with, if that is quicker but less sure.</summary>
    public Func<Finding, Func<TestProgram, Finding?>>? QuickCheckFor { get; init; }

    private bool HasTime => _clock.Elapsed < Effort;

    public void Add(int seed, Finding finding)
    {
        var isNewKind = !Groups.Exists(group => group.Smallest.Kind == finding.Kind);
        if (!isNewKind && (!HasTime || _repeats >= MaximumRepeats || _shrinkings >= MaximumShrinkings))
        {
            Unsorted.Add(seed);
            return;
        }

        foreach (var group in Groups.Where(group => group.Smallest.Kind == finding.Kind))
        {
            if (Traits.Without(finding.Program, new Traits(group.Smallest.Program).Telling, isEvidence) is not { } rest || rest == finding.Program)
                continue;
            if (check(rest) is not { } other)
            {
                group.Seeds.Add(seed);
                return;
            }

            finding = other;
        }

        File(seed, Shrink(finding));
    }

    private Finding Shrink(Finding finding)
    {
        _shrinkings++;
        var quickCheck = QuickCheckFor?.Invoke(finding) ?? check;
        var clock = Stopwatch.StartNew();
        var smallest = finding.Shrink(candidate => clock.Elapsed < Effort / 2 ? quickCheck(candidate) : null);
        return check(smallest.Program) is { } confirmed && confirmed.Kind == finding.Kind ? confirmed : finding;
    }

    private void File(int seed, Finding finding)
    {
        var traits = new Traits(finding.Program);
        bool IsTheSame(FindingGroup group)
        {
            var known = new Traits(group.Smallest.Program);
            return group.Smallest.Kind == finding.Kind && (known.AreIn(traits) || traits.AreIn(known));
        }

        var index = Groups.FindIndex(IsTheSame);
        _repeats = index < 0 ? 0 : _repeats + 1;
        if (index < 0)
            Groups.Add(new(finding, [seed]));
        else if (finding.Program.Source.Length < Groups[index].Smallest.Program.Source.Length)
            Groups[index] = new(finding, [seed, .. Groups[index].Seeds]);
        else
            Groups[index].Seeds.Add(seed);
    }
}
