using Alan.CodeAnalysis.Execution;

namespace Alan.CodeAnalysis;

/// <summary>What a run may use. It ends with a result that says so when it would use more.</summary>
public sealed record RunLimits
{
    /// <summary>
    /// How many steps it may take. A step is about one quad; copying and clearing count by size. No limit by default.
    /// </summary>
    public long MaxSteps { get; init; } = long.MaxValue;

    /// <summary>
    /// How many bytes its variables, stack and strings may take. The default allows all that a compiled program may use.
    /// </summary>
    public long MaxMemoryBytes { get; init; } = int.MaxValue;

    /// <summary>How many bytes it may write. No limit by default.</summary>
    public long MaxOutputBytes { get; init; } = long.MaxValue;

    internal Budget Budget => new(MaxSteps, MaxMemoryBytes, MaxOutputBytes);
}
