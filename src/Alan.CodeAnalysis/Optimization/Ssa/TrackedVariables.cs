using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// The variables of a routine that the optimizer follows, numbered from 0, and what each quad does to them unseen.
/// All private scalars are followed. Of the others, which calls and stores can reach, only the most used are, so that
/// the effect of any quad fits a bit mask; they take the lowest numbers.
/// </summary>
internal sealed class TrackedVariables
{
    private const int MostExposed = 64;

    private readonly Effects _effects;
    private readonly Dictionary<Variable, int> _slots = [];
    private readonly Dictionary<Variable, ulong> _overlaps = [];
    private readonly Dictionary<(RoutineSymbol, bool), ulong> _calls = [];
    private readonly List<Variable> _exposed;
    private readonly int _exposedCount;
    private readonly ulong _outliving;
    private readonly bool _isProtected;

    public TrackedVariables(Routine routine, Effects effects)
    {
        (_effects, Roots, _isProtected) = (effects, new(routine), effects.IsProtected(routine.Symbol));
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

        var kinds = mentions.Keys.ToLookup(effects.Aliases.IsPrivate);
        _exposed = [.. kinds[false]];
        Variables = [.. _exposed.OrderByDescending(variable => mentions[variable]).Take(MostExposed), .. kinds[true]];
        _exposedCount = Variables.Length - kinds[true].Count();
        _slots.EnsureCapacity(Variables.Length);
        foreach (var variable in Variables)
            _slots.Add(variable, _slots.Count);
        _outliving = MaskOf(variable => variable.IsReference || variable.Owner != routine.Symbol);
    }

    public Variable[] Variables { get; }

    public PointerRoots Roots { get; }

    /// <summary>The number of a variable; -1 for any other operand, and for a variable that is not followed.</summary>
    public int SlotOf(Operand? operand) => operand is Variable variable && _slots.TryGetValue(variable, out var slot) ? slot : -1;

    public bool IsPrivate(int slot) => slot >= _exposedCount;

    /// <summary>Whether the routine also names something else that may be the same variable.</summary>
    public bool HasOtherNames(int slot) =>
        _exposed.Exists(other => other != Variables[slot] && _effects.Touches(other, Variables[slot]));

    /// <summary>The variables that a quad may read, or write, other than by naming them.</summary>
    public ulong Touched(Quad quad, bool writes)
    {
        if (_exposedCount == 0)
            return 0;

        var mask = writes ? AliasesOf(quad.Result) : quad.Opcode == Opcode.Return || _isProtected && quad.MayRaise ? _outliving : 0;
        for (var i = 0; i < quad.Operands.Length; i++)
        {
            if (!writes)
                mask |= AliasesOf(quad.Operands[i] as Variable);
            if (_effects.GoesThrough(quad, i, writes))
                mask |= Overlapping(Roots[quad.Operands[i]]);
        }

        if (quad is not { Opcode: Opcode.Call, Callee: { IsLibrary: false } callee })
            return mask;

        if (!_calls.TryGetValue((callee, writes), out var outer))
            _calls[(callee, writes)] = outer = _effects.OuterNames(callee, writes)
                .Aggregate(0UL, (all, name) => all | Overlapping(name));
        return mask | outer;
    }

    private ulong AliasesOf(Variable? variable) =>
        variable is null || SlotOf(variable) is var slot && IsPrivate(slot)
            ? 0
            : Overlapping(variable) & ~(slot >= 0 ? 1UL << slot : 0);

    private ulong Overlapping(Variable name) =>
        _overlaps.TryGetValue(name, out var mask) ? mask : _overlaps[name] = MaskOf(variable => _effects.Touches(name, variable));

    private ulong MaskOf(Func<Variable, bool> includes)
    {
        var mask = 0UL;
        for (var slot = 0; slot < _exposedCount; slot++)
            mask |= includes(Variables[slot]) ? 1UL << slot : 0;
        return mask;
    }
}
