using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>A walk down the dominator tree that knows, at each quad, which value each variable holds just before it.</summary>
internal sealed class SsaWalk
{
    private readonly SsaForm _ssa;
    private readonly ScopedArray<ValueId> _current;

    public SsaWalk(SsaForm ssa)
    {
        var entryValues = new ValueId[ssa.Tracked.Count];
        foreach (var slot in ssa.Tracked.All)
            entryValues[slot] = SsaForm.EntryValueOf(slot);

        _ssa = ssa;
        _current = new ScopedArray<ValueId>(entryValues);
    }

    public ValueId CurrentValueOf(Slot slot) => _current[slot];

    /// <summary>Whether a value is still in its variable, so that naming the variable here would read it.</summary>
    public bool IsCurrent(ValueId value) => _current[_ssa[value].Slot] == value;

    /// <summary>The reachable quads, each after all that dominate it.</summary>
    /// <param name="afterBlock">Called with each block, while the values are those at its end.</param>
    public IEnumerable<QuadId> Quads(Action<int>? afterBlock = null)
    {
        foreach (var (block, isEntering) in _ssa.Dominators.Tour)
        {
            if (!isEntering)
            {
                _current.Leave();
                continue;
            }

            _current.Enter();
            foreach (var phi in _ssa.PhisOf(block))
                MakeCurrent(phi);
            foreach (var id in _ssa.Quads.In(block))
            {
                yield return id;
                foreach (var value in _ssa.DefinedBy(id))
                    MakeCurrent(value);
            }

            afterBlock?.Invoke(block);
        }
    }

    private void MakeCurrent(ValueId value) => _current[_ssa[value].Slot] = value;
}
