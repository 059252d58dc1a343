namespace Alan.CodeAnalysis.Optimization;

/// <summary>A fact of <see cref="ProgramRanges"/>. It grows in ever larger steps, and so only a few times.</summary>
internal sealed class GrowingRange(Interval start)
{
    private const int ExactSteps = 3;
    private const int StepsToLandmarks = 4;

    private int _steps;

    public Interval Range { get; private set; } = start;

    /// <summary>The routines whose analysis rests on it.</summary>
    public HashSet<int> Readers { get; } = [];

    /// <summary>Returns whether it grew.</summary>
    public bool TryAdd(Interval seen, Landmarks landmarks)
    {
        if (Range.Contains(seen))
            return false;

        _steps++;
        var limits = _steps <= ExactSteps + StepsToLandmarks ? landmarks.Around(seen) : Interval.AnyInt;
        Range = Range.Widen(seen, _steps <= ExactSteps ? seen : limits);
        return true;
    }
}
