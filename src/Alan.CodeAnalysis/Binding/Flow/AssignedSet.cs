using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Binding;

/// <summary>
/// The variables that are surely assigned at a point. A snapshot is a node in a tree of additions, so taking one
/// is free, and restoring or joining costs only what differs: a routine's analysis stays linear in its length.
/// </summary>
/// <remarks><code>
/// root ─ a ─ b ─ c       the present state, {a, b, c}
///        └── d ─ c       a saved one, {a, d, c}: it forks at a, and their join is a ─ c
/// </code></remarks>
internal sealed class AssignedSet
{
    private readonly HashSet<VariableSymbol> _members = [];
    private Snapshot _current = new(null, null) { IsOnPath = true };

    public bool IsReachable { get; private set; } = true;

    public IEnumerable<VariableSymbol> Members => _members;

    /// <summary>Where control cannot be, everything holds.</summary>
    public bool Contains(VariableSymbol variable) => !IsReachable || _members.Contains(variable);

    public void Add(VariableSymbol variable)
    {
        if (_members.Add(variable))
            _current = new(variable, _current) { IsOnPath = true };
    }

    /// <summary>The present state; null if control cannot be here.</summary>
    public Snapshot? Save() => IsReachable ? _current : null;

    public void Restore(Snapshot? state)
    {
        IsReachable = state is not null;
        if (state is not null)
            MoveTo(state, keepsOnlyCommon: false);
    }

    /// <summary>Notes that control cannot come here.</summary>
    public void MarkUnreachable() => IsReachable = false;

    /// <summary>Becomes the state where control arrives both from here and from a saved point.</summary>
    public void Join(Snapshot? other)
    {
        if (other is null)
            return;
        if (IsReachable)
            MoveTo(other, keepsOnlyCommon: true);
        else
            Restore(other);
    }

    /// <summary>The join of the present state and a saved one, leaving the present state as it is.</summary>
    public Snapshot? JoinedWith(Snapshot? other)
    {
        if (other is null || !IsReachable)
            return other ?? Save();
        if (other.IsOnPath)
            return other;

        var (joined, additions) = PathTo(other);
        foreach (var step in additions)
        {
            if (_members.Contains(step.Variable!))
                joined = new(step.Variable, joined);
        }

        return joined;
    }

    /// <summary>Carries on as if control came here, assuming what held last.</summary>
    public void AssumeReachable() => IsReachable = true;

    // The last snapshot that a state shares with the present one, and what the state added after it.
    private static (Snapshot Fork, List<Snapshot> Additions) PathTo(Snapshot state)
    {
        var additions = new List<Snapshot>();
        for (; !state.IsOnPath; state = state.Parent!)
            additions.Add(state);
        additions.Reverse();
        return (state, additions);
    }

    private bool IsMissing(Snapshot step) => !_members.Contains(step.Variable!);

    private void MoveTo(Snapshot state, bool keepsOnlyCommon)
    {
        if (state == _current)
            return;

        var (fork, additions) = PathTo(state);
        if (keepsOnlyCommon)
            additions.RemoveAll(IsMissing);
        for (; _current != fork; _current = _current.Parent!)
        {
            _current.IsOnPath = false;
            _members.Remove(_current.Variable!);
        }

        foreach (var step in additions)
        {
            _members.Add(step.Variable!);
            _current = step.Parent == _current ? step : new(step.Variable, _current);
            _current.IsOnPath = true;
        }
    }

    internal sealed class Snapshot(VariableSymbol? variable, Snapshot? parent)
    {
        public VariableSymbol? Variable => variable;

        public Snapshot? Parent => parent;

        /// <summary>Whether the present state descends from it.</summary>
        public bool IsOnPath { get; set; }
    }
}
