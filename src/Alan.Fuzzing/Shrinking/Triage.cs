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

    private bool HasEffortLeft => _clock.Elapsed < Effort && _repeats < MaximumRepeats && _shrinkings < MaximumShrinkings;

    public void Add(int seed, Finding finding)
    {
        var ofSameKind = Groups.FindAll(group => group.Smallest.Kind == finding.Kind);
        if (ofSameKind.Count > 0 && !HasEffortLeft)
        {
            Unsorted.Add(seed);
            return;
        }

        foreach (var group in ofSameKind)
        {
            var rest = Traits.Without(finding.Program, SuspectsOf(group), isEvidence);
            if (rest is null || rest == finding.Program)
                continue;
            if (check(rest) is not { } other)
            {
                group.Seeds.Add(seed);
                return;
            }

            finding = other;
        }

        var smallest = Shrink(finding);
        var culprits = Culprits.Of(smallest.Program, isEvidence, fails: program => check(program) is not null);
        File(new(smallest, [seed]) { Culprits = culprits });
    }

    private static IEnumerable<string> SuspectsOf(FindingGroup group) =>
        group.Culprits.Count > 0 ? group.Culprits : new Traits(group.Smallest.Program).Telling;

    /// <summary>Whether one group has culprits, and the other has them all.</summary>
    private static bool Explains(FindingGroup group, FindingGroup other) =>
        group.Culprits.Count > 0 && group.Culprits.IsSubsetOf(other.Culprits);

    private static bool HaveSameTraits(FindingGroup group, FindingGroup other)
    {
        var traits = new Traits(group.Smallest.Program);
        var otherTraits = new Traits(other.Smallest.Program);
        return traits.AreIn(otherTraits) || otherTraits.AreIn(traits);
    }

    /// <summary>The smaller program stands for both, and its seed comes first.</summary>
    private static FindingGroup Merge(FindingGroup group, FindingGroup other)
    {
        if (other.Smallest.Program.Source.Length < group.Smallest.Program.Source.Length)
            return Merge(other, group);

        var culprits = Explains(other, group) ? other.Culprits : group.Culprits;
        return new(group.Smallest, [.. group.Seeds, .. other.Seeds]) { Culprits = culprits };
    }

    private Finding Shrink(Finding finding)
    {
        _shrinkings++;
        var quickCheck = QuickCheckFor?.Invoke(finding) ?? check;
        var clock = Stopwatch.StartNew();
        var smallest = finding.Shrink(candidate => clock.Elapsed < Effort / 2 ? quickCheck(candidate) : null);
        return check(smallest.Program) is { } confirmed && confirmed.Kind == finding.Kind ? confirmed : finding;
    }

    /// <summary>A finding may show that several known groups are one.</summary>
    private void File(FindingGroup found)
    {
        var ofSameKind = Groups.FindAll(group => group.Smallest.Kind == found.Smallest.Kind);
        var same = ofSameKind.FindAll(group => Explains(found, group));
        if (same.Count == 0 && ofSameKind.Find(group => Explains(group, found) || HaveSameTraits(group, found)) is { } known)
            same.Add(known);
        if (same.Count == 0)
        {
            _repeats = 0;
            Groups.Add(found);
            return;
        }

        _repeats++;
        Groups[Groups.IndexOf(same[0])] = same.Append(found).Aggregate(Merge);
        Groups.RemoveAll(same.Contains);
    }
}
