namespace Alan.Fuzzing.Generation;

/// <summary>A variable, a constant or a parameter.</summary>
internal sealed class Slot(string name, Shape shape, Routine owner, int level) : Named(name)
{
    public Shape Shape => shape;

    public Routine Owner => owner;

    /// <summary>How many scopes are around it, which tells whether it outlives a pointer.</summary>
    public int Level => level;

    public Mode Mode { get; init; }

    /// <summary>False for one that nothing but its own loop may change.</summary>
    public bool IsWritable { get; init; } = true;

    /// <summary>The values of a counter or a depth, which no call changes; null for any other.</summary>
    public Interval? Values { get; set; }
}
