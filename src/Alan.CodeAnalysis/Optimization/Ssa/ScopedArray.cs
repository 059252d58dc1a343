namespace Alan.CodeAnalysis.Optimization;

/// <summary>An array whose changes are undone on the way back up the dominator tree.</summary>
internal sealed class ScopedArray<T>(T[] values)
{
    private readonly Stack<(int Index, T Old)> _changes = [];
    private readonly Stack<int> _scopes = [];

    public T this[int index]
    {
        get => values[index];
        set
        {
            _changes.Push((index, values[index]));
            values[index] = value;
        }
    }

    public void Enter() => _scopes.Push(_changes.Count);

    public void Leave()
    {
        var kept = _scopes.Pop();
        while (_changes.Count > kept)
        {
            var (index, old) = _changes.Pop();
            values[index] = old;
        }
    }
}
