using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>What the allocator knows of one register of the low form.</summary>
internal struct LiveInterval
{
    /// <summary>None for a register that needs no place.</summary>
    public LowType Type;

    /// <summary>The place of its first range in the function's table.</summary>
    public int FirstRange;

    /// <summary>How often it is guessed to be used, which is what spilling it would cost.</summary>
    public float Weight;

    /// <summary>Whether its value must outlast a call.</summary>
    public bool SpansCall;
}
