using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// How functions reach the slots of those around them. Each captures only what it, or something that it calls, uses.
/// <list type="bullet">
/// <item>A slot is <i>lifted</i>: it becomes an extra argument, its value if that cannot change during the call, else its address.</item>
/// <item>If that would make too many arguments, it is reached through the <i>display</i>: a global that holds the address of
/// its owner's latest frame. Routines are not values, so the latest is always the one that is meant.</item>
/// </list>
/// </summary>
internal sealed class CapturePlan
{
    private readonly Module _module;
    private readonly CallGraph _calls;
    private readonly SlotUses _uses;
    private readonly List<Capture>[] _lifted;
    private readonly List<Value>[] _displayed;

    public CapturePlan(Module module)
    {
        _module = module;
        _calls = module.FindCalls();
        _uses = new(module);
        _lifted = [.. module.Functions.Select(_ => new List<Capture>())];
        _displayed = [.. module.Functions.Select(_ => new List<Value>())];

        foreach (var (owner, function) in module.Functions.Index().Reverse())
        {
            foreach (var slot in function.Slots.Where(_uses.IsShared))
            {
                if (!TryLift(slot, owner))
                    _displayed[owner].Add(slot);
            }
        }
    }

    /// <summary>What a function gets after its own arguments.</summary>
    public List<Capture> LiftedInto(int function) => _lifted[function];

    /// <summary>The slots of a function that others reach through the display.</summary>
    public List<Value> DisplayedBy(int function) => _displayed[function];

    public IEnumerable<int> UsersOf(Value slot) => _uses.UsersOf(slot);

    private bool TryLift(Value slot, int owner)
    {
        if (Carriers(_uses.UsersOf(slot), owner) is not { } carriers)
            return false;

        var mayBeValue = _module.Slots[slot.Index].Storage.IsScalar && !_uses.Escapes(slot);
        var changers = mayBeValue ? Carriers(_uses.WritersOf(slot), owner)! : carriers;
        foreach (var carrier in carriers)
            _lifted[carrier].Add(new(slot, IsValue: !changers.Contains(carrier)));
        return true;
    }

    /// <summary>The functions on every chain of calls from an owner to some others; null if one has no room for another argument.</summary>
    private HashSet<int>? Carriers(IEnumerable<int> users, int owner)
    {
        var carriers = new HashSet<int>();
        var pending = new Stack<int>(users);
        while (pending.TryPop(out var function))
        {
            if (function == owner || !carriers.Add(function))
                continue;
            if (_lifted[function].Count == _module.Machine.MaximumCaptures)
                return null;
            foreach (var caller in _calls.Callers[function])
                pending.Push(caller);
        }

        return carriers;
    }
}
