namespace Alan.Tests.Planted;

/// <summary>An address. A whole array is the address of its first cell.</summary>
internal readonly record struct Place(long[] Cells, long Index = 0)
{
    public static Place Holding(long value) => new([value]);

    public Place At(long offset) => new(Cells, Index + offset);
}

/// <summary>One activation of a function.</summary>
internal sealed class Frame(Function function, Frame link)
{
    public Function Function => function;

    /// <summary>The activation of the enclosing function.</summary>
    public Frame Link => link;

    public Place[] Slots { get; } = new Place[function.Variables.Count];
    public long Result { get; set; }
    public int OpenLoops { get; set; }

    public Frame Outward(int hops)
    {
        var frame = this;
        for (var hop = 0; hop < hops; hop++)
            frame = frame.Link;

        return frame;
    }
}
