namespace Alan.CodeAnalysis.Low;

/// <summary>
/// A block's label, which is dense within its function. The default is the entry's, to which nothing jumps, and so means none.
/// </summary>
internal readonly record struct BlockId(int Index)
{
    public bool Exists => Index != 0;
}
