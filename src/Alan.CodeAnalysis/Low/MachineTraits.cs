namespace Alan.CodeAnalysis.Low;

/// <summary>All that the steps need to know of a target.</summary>
internal sealed record MachineTraits
{
    public required int PointerSize { get; init; }

    /// <summary>Whether the least int divided by -1 traps or gives no result.</summary>
    public required bool DivisionTraps { get; init; }

    /// <summary>Whether a page below the stack catches an overflow. If not, recursive functions check for themselves.</summary>
    public required bool HasGuardPage { get; init; }

    /// <summary>How many outer variables a function may get as extra arguments, before the rest go through the display.</summary>
    public required int MaximumCaptures { get; init; }

    /// <summary>
    /// Whether an optimiser of its own follows, as LLVM's does. That is given hints, and recursion to unroll;
    /// otherwise the steps keep in registers and in globals what they can.
    /// </summary>
    public required bool HasOptimizer { get; init; }

    /// <summary>Whether it chooses between two values without a branch.</summary>
    public bool HasSelect { get; init; }

    /// <summary>Whether loops get a version without checks. The test before such a loop needs a select, and 64 bits.</summary>
    public bool VersionsLoops => HasSelect && PointerSize == sizeof(long);

    /// <summary>Whether it takes a check as it is, which keeps blocks long. That serves only a program with no handler.</summary>
    public bool WritesChecks { get; init; }
}
