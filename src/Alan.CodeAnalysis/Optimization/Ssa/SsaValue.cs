using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>One value of one variable.</summary>
internal readonly struct SsaValue
{
    /// <summary>A block or a quad, by the kind.</summary>
    private readonly int _site;

    private SsaValue(ValueKind kind, Slot slot, int site, ValueId previous)
    {
        Kind = kind;
        Slot = slot;
        _site = site;
        Previous = previous;
    }

    public ValueKind Kind { get; }

    /// <summary>The variable.</summary>
    public Slot Slot { get; }

    /// <summary>The block at whose start a phi stands.</summary>
    public int Block => _site;

    /// <summary>The quad that makes a result or a clobber.</summary>
    public QuadId Definition => new(_site);

    /// <summary>The value that a clobber may have left in place.</summary>
    public ValueId Previous { get; }

    public static SsaValue Entry(Slot slot) => new(ValueKind.Entry, slot, Routine.EntryBlock, ValueId.None);

    public static SsaValue Phi(Slot slot, int block) => new(ValueKind.Phi, slot, block, ValueId.None);

    public static SsaValue Result(Slot slot, QuadId quad) => new(ValueKind.Result, slot, quad, ValueId.None);

    public static SsaValue Clobber(Slot slot, QuadId quad, ValueId previous) => new(ValueKind.Clobber, slot, quad, previous);
}
