using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>The variables of a routine that the optimizer follows, and what each quad does to them without naming them.</summary>
/// <remarks>
/// A variable is <i>private</i> if only quads that name it can touch it, and else <i>exposed</i>. All private ones are
/// tracked. Of the exposed, only the most used are, so that the effect of any quad fits a <see cref="SlotSet"/>.
/// <code>
/// slots:   | exposed, at most 64 | private |
/// </code>
/// </remarks>
internal sealed class TrackedVariables
{
    private readonly Effects _effects;
    private readonly PointerRoots _roots;
    private readonly List<Variable> _variables;
    private readonly Dictionary<Variable, Slot> _slots;

    /// <summary>All exposed variables that the routine mentions, tracked or not.</summary>
    private readonly List<Variable> _exposed = [];
    private readonly int _firstPrivateSlot;

    /// <summary>The variables that a caller can look at once the routine is left.</summary>
    private readonly SlotSet _outliving;
    private readonly bool _isProtected;

    private readonly Dictionary<Variable, SlotSet> _overlapCache = [];
    private readonly Dictionary<(RoutineSymbol, Access), SlotSet> _calleeCache = [];

    public TrackedVariables(Routine routine, Effects effects)
    {
        _effects = effects;
        _roots = new PointerRoots(routine);
        _isProtected = effects.IsProtected(routine.Symbol);

        var mentions = CountMentions(routine);
        var privates = new List<Variable>(mentions.Count);
        foreach (var variable in mentions.Keys)
        {
            if (effects.Aliases.IsPrivate(variable))
                privates.Add(variable);
            else
                _exposed.Add(variable);
        }

        _variables = [.. _exposed.OrderByDescending(variable => mentions[variable]).Take(SlotSet.Capacity)];
        _firstPrivateSlot = _variables.Count;
        _variables.AddRange(privates);

        _slots = new Dictionary<Variable, Slot>(Count);
        foreach (var variable in _variables)
            _slots.Add(variable, new Slot(_slots.Count));
        _outliving = ExposedWhere(variable => effects.Outlives(variable, routine.Symbol));
    }

    public int Count => _variables.Count;

    public IdRange<Slot> All => new(0, Count);

    private bool HasExposedSlots => _firstPrivateSlot > 0;

    public Variable this[Slot slot] => _variables[slot];

    /// <summary>The slot of a tracked variable; none for any other operand.</summary>
    public Slot SlotOf(Operand? operand) => operand is Variable variable && _slots.TryGetValue(variable, out var slot) ? slot : Slot.None;

    /// <summary>The slot of the variable that a pointer points into; none if that is not known, or not tracked.</summary>
    public Slot SlotBehind(Operand pointer) => SlotOf(_roots[pointer]);

    public bool IsPrivate(Slot slot) => slot.Index >= _firstPrivateSlot;

    /// <summary>Whether the routine also names something else that may be the same variable.</summary>
    public bool HasOtherNames(Slot slot) => _exposed.Exists(other => other != this[slot] && _effects.Touches(other, this[slot]));

    /// <summary>The variables that a quad may read other than by naming them.</summary>
    public SlotSet HiddenReads(Quad quad)
    {
        if (!HasExposedSlots)
            return SlotSet.Empty;

        var reads = ReachedIndirectly(quad, Access.Read);
        foreach (var operand in quad.Operands)
            reads |= AliasesOf(operand);

        var mayResumeACaller = quad.Opcode == Opcode.Return || (_isProtected && quad.MayRaise);
        return mayResumeACaller ? reads | _outliving : reads;
    }

    /// <summary>The variables that a quad may write other than by naming them.</summary>
    public SlotSet HiddenWrites(Quad quad) =>
        HasExposedSlots ? ReachedIndirectly(quad, Access.Write) | AliasesOf(quad.Result) : SlotSet.Empty;

    private static Dictionary<Variable, int> CountMentions(Routine routine)
    {
        var mentions = new Dictionary<Variable, int>();
        void Count(Variable? variable)
        {
            if (variable is { Kind: not VariableKind.Literal })
                CollectionsMarshal.GetValueRefOrAddDefault(mentions, variable, out _)++;
        }

        foreach (var quad in routine.Quads)
        {
            Count(quad.Result);
            foreach (var operand in quad.Operands)
                Count(operand.Root);
        }

        return mentions;
    }

    // Through the pointers among its operands, or inside the routine that it calls.
    private SlotSet ReachedIndirectly(Quad quad, Access access)
    {
        var reached = quad.CallsProgramRoutine ? ReachedBy(quad.Callee, access) : SlotSet.Empty;
        for (var operand = 0; operand < quad.Operands.Length; operand++)
        {
            if (_effects.Dereferences(quad, operand, access))
                reached |= Overlapping(_roots[quad.Operands[operand]]);
        }

        return reached;
    }

    private SlotSet ReachedBy(RoutineSymbol callee, Access access)
    {
        if (_calleeCache.TryGetValue((callee, access), out var reached))
            return reached;

        foreach (var name in _effects.OuterNames(callee, access))
            reached |= Overlapping(name);
        _calleeCache.Add((callee, access), reached);
        return reached;
    }

    private SlotSet AliasesOf(Operand? operand)
    {
        if (operand is not Variable variable)
            return SlotSet.Empty;

        var slot = SlotOf(variable);
        return IsPrivate(slot) ? SlotSet.Empty : Overlapping(variable).Without(slot);
    }

    private SlotSet Overlapping(Variable name)
    {
        if (!_overlapCache.TryGetValue(name, out var overlapping))
        {
            overlapping = FindOverlapping(name);
            _overlapCache.Add(name, overlapping);
        }

        return overlapping;
    }

    private SlotSet FindOverlapping(Variable name) => ExposedWhere(variable => _effects.Touches(name, variable));

    private SlotSet ExposedWhere(Func<Variable, bool> includes)
    {
        var slots = SlotSet.Empty;
        foreach (var slot in new IdRange<Slot>(0, _firstPrivateSlot))
        {
            if (includes(this[slot]))
                slots = slots.With(slot);
        }

        return slots;
    }
}
