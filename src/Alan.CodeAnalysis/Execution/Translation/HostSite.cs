using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A call of one of the host's routines.</summary>
internal sealed record HostSite(RoutineSymbol Routine, ImmutableArray<HostSite.Argument> Arguments)
{
    public HostBody Body { get; } = (HostBody)Routine.HostBody!;

    /// <summary>The slot of a scalar; or those of an array's address and length.</summary>
    public readonly record struct Argument(MemorySlot Value, MemorySlot Length);
}
