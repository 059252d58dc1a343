namespace Alan.CodeAnalysis.Optimization;

/// <summary>A set of the numbers below a bound that is emptied in constant time, so that many small searches can share it.</summary>
internal sealed class StampSet(int bound)
{
    /// <summary>A number is in the set if its stamp is the current one.</summary>
    private readonly int[] _stamps = new int[bound];
    private int _current = 1;

    public bool Contains(int member) => _stamps[member] == _current;

    public void Add(int member) => _stamps[member] = _current;

    /// <summary>Adds a number, and says whether it is new.</summary>
    public bool TryAdd(int member)
    {
        if (Contains(member))
            return false;

        Add(member);
        return true;
    }

    public void Clear() => _current++;
}
