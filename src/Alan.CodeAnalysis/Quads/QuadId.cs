namespace Alan.CodeAnalysis.Quads;

/// <summary>A quad's place in its routine, counting through all blocks from 0. It can index a side table.</summary>
internal readonly record struct QuadId(int Index) : IDenseId<QuadId>
{
    public static implicit operator int(QuadId id) => id.Index;

    public static QuadId At(int index) => new(index);
}
