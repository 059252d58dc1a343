namespace Alan.Fuzzing.Generation;

/// <summary>The state of the routine that is being written.</summary>
internal sealed class Frame(Routine routine)
{
    public Routine Routine => routine;

    /// <summary>The counters and bounds of its loops, which are declared once its statements are written.</summary>
    public List<Slot> Counters { get; } = [];

    /// <summary>The loops around the statement being written, the innermost last.</summary>
    public List<OpenLoop> Loops { get; } = [];

    /// <summary>Int expressions that can be written again here, which gives common subexpressions their chance to be wrong.</summary>
    public List<Term> Recent { get; set; } = [];

    /// <summary>Where it gathers values that it may not or cannot print.</summary>
    public Slot? Checksum { get; set; }

    /// <summary>How often, at most, the statement being written runs in one call.</summary>
    public long Rounds { get; set; } = 1;

    /// <summary>How many statements are around the one being written.</summary>
    public int Nesting { get; set; }

    public bool IsInTry { get; set; }
}
