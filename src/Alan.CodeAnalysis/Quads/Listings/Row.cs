namespace Alan.CodeAnalysis.Quads;

/// <summary>One numbered line. A call is several, as is a branch that does not fall through.</summary>
/// <param name="Kind">What it stands for.</param>
/// <param name="Routine">Its routine.</param>
/// <param name="Block">Its block.</param>
/// <param name="Quad">Its quad; null at the begin and end of a routine.</param>
internal readonly record struct Row(RowKind Kind, Routine Routine, int Block, Quad? Quad)
{
    /// <summary>The quad's place in its block.</summary>
    public int Position { get; init; }

    /// <summary>Which of its call's arguments a <see cref="RowKind.Argument"/> passes, from 0.</summary>
    public int Argument { get; init; }

    /// <summary>The row to which a jump or branch goes, from 0. Until the routine's rows are complete, it is a block.</summary>
    public int Target { get; init; }

    public bool HasTarget => Kind == RowKind.Jump || (Kind == RowKind.Quad && Quad!.Opcode == Opcode.Branch);

    public int Line => Quad?.Line ?? (Kind == RowKind.Begin ? Routine.Line : Routine.EndLine);
}
