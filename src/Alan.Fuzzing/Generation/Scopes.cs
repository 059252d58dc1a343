namespace Alan.Fuzzing.Generation;

/// <summary>What is in sight at the place being written.</summary>
internal sealed class Scopes
{
    private readonly List<List<Named>> _scopes = [];

    public int Level => _scopes.Count;

    public IEnumerable<Slot> Slots => Usable.OfType<Slot>();

    public IEnumerable<Routine> Routines => Usable.OfType<Routine>();

    /// <summary>With what is hidden, or not ready.</summary>
    public IEnumerable<Named> All => _scopes.SelectMany(scope => scope);

    public IEnumerable<string> Names => All.Select(named => named.Name);

    public IEnumerable<string> InnermostNames => _scopes[^1].Select(named => named.Name);

    /// <summary>All that is ready and not hidden, the innermost first.</summary>
    private IEnumerable<Named> Usable =>
        Enumerable.Reverse(_scopes).SelectMany(scope => scope).DistinctBy(named => named.Name).Where(named => named.IsReady);

    public void Open() => _scopes.Add([]);

    public void Close() => _scopes.RemoveAt(_scopes.Count - 1);

    public T Add<T>(T named) where T : Named
    {
        _scopes[^1].Add(named);
        return named;
    }
}
