namespace Alan.Fuzzing.Generation;

/// <summary>A routine, with what its callers must know of it.</summary>
internal sealed class Routine(string name, Routine? parent) : Named(name)
{
    public Routine? Parent => parent;

    public List<Slot> Parameters { get; } = [];

    public Shape? Result { get; init; }

    /// <summary>Whether it changes only its own variables, and so can be called in any order.</summary>
    public bool IsPure { get; init; }

    /// <summary>Whether it may fail an assertion, and so is called only inside a <c>try</c>.</summary>
    public bool Raises { get; init; }

    /// <summary>The parameter that bounds its recursion: each call that may lead back to it passes one less.</summary>
    public Slot? Depth { get; set; }

    /// <summary>The siblings that it is declared ahead with, so that they can all call each other.</summary>
    public List<Routine> Group { get; set; } = [];

    /// <summary>Roughly how many statements a call runs.</summary>
    public long Cost { get; set; }

    /// <summary>How many calls that may lead back to it have been written.</summary>
    public int RecursiveCalls { get; set; }

    /// <summary>This routine and those around it, the innermost first.</summary>
    public IEnumerable<Routine> Chain => parent is null ? [this] : parent.Chain.Prepend(this);
}
