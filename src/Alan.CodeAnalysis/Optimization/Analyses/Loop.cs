using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>A natural loop: a header, and the blocks that it dominates from which control can come back to it.</summary>
public sealed class Loop
{
    internal Loop(int header) => Header = header;

    /// <summary>The block through which the loop is entered.</summary>
    public int Header { get; }

    /// <summary>The innermost loop around it.</summary>
    public Loop? Parent { get; internal set; }

    /// <summary>The number of loops around its blocks, itself included.</summary>
    public int Depth { get; internal set; }

    /// <summary>Its blocks that are in no inner loop, in the order of the routine.</summary>
    public ImmutableArray<int> Blocks { get; internal set; }

    /// <summary>Whether there is no loop inside it.</summary>
    public bool IsInnermost { get; internal set; } = true;
}
