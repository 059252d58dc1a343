using Alan.Fuzzing.Shrinking;

namespace Alan.Fuzzing;

/// <summary>What a hunt has found.</summary>
/// <param name="Tried">How many seeds were tried.</param>
/// <param name="Groups">The findings.</param>
/// <param name="Unsorted">The failing seeds that were not shrunk.</param>
internal sealed record HuntResult(int Tried, List<FindingGroup> Groups, List<int> Unsorted);
