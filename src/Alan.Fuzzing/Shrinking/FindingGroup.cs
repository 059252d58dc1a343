namespace Alan.Fuzzing.Shrinking;

/// <summary>What looks like one bug: its smallest finding, and the seeds whose programs show it.</summary>
internal sealed record FindingGroup(Finding Smallest, List<int> Seeds)
{
    /// <summary>The rule that the program breaks, if it is one that must be refused.</summary>
    public string? Rule { get; init; }

    /// <summary>The tokens that its failures depend on, as far as they are known.</summary>
    public HashSet<string> Culprits { get; init; } = [];
}
