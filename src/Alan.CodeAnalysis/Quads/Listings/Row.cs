namespace Alan.CodeAnalysis.Quads;

/// <summary>One numbered line. A call is several, as is a branch that does not fall through.</summary>
/// <param name="Kind">What it stands for.</param>
/// <param name="Routine">Its routine.</param>
/// <param name="Block">Its block.</param>
/// <param name="Quad">Its quad; null at the begin and end of a routine.</param>
/// <param name="Index">From 0: an argument's place, the row to which a jump or branch goes, or else the quad's place in its
/// block.</param>
internal readonly record struct Row(RowKind Kind, Routine Routine, int Block, Quad? Quad, int Index = 0)
{
    public int Line => Quad?.Line ?? (Kind == RowKind.Begin ? Routine.Line : Routine.EndLine);
}
