using System.Runtime.InteropServices;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>What the functions of a module do with each other's slots. Functions go by their place in the module.</summary>
internal sealed class SlotUses
{
    private readonly Module _module;
    private readonly Dictionary<Value, HashSet<int>> _users = [];
    private readonly Dictionary<Value, HashSet<int>> _writers = [];
    private readonly bool[] _escapes;

    public SlotUses(Module module)
    {
        _module = module;
        _escapes = new bool[module.Slots.Count];
        foreach (var (index, function) in module.Functions.Index())
        {
            foreach (var block in function.Blocks)
            {
                foreach (ref readonly var instruction in block.Instructions)
                    Note(instruction, index);
            }
        }
    }

    public bool IsShared(Value slot) => _users.ContainsKey(slot);

    /// <summary>The functions other than its owner that name a slot.</summary>
    public IEnumerable<int> UsersOf(Value slot) => _users.GetValueOrDefault(slot) ?? [];

    /// <summary>Those of them that store into it by name.</summary>
    public IEnumerable<int> WritersOf(Value slot) => _writers.GetValueOrDefault(slot) ?? [];

    /// <summary>Whether its address is used for anything but a load or a store, so that it may change unseen.</summary>
    public bool Escapes(Value slot) => _escapes[slot.Index];

    private static void Add(Dictionary<Value, HashSet<int>> table, Value slot, int function) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(table, slot, out _) ??= []).Add(function);

    private void Note(in Instruction instruction, int function)
    {
        var isAccessed = instruction.Op.AccessesCell();
        foreach (var operand in instruction.Operands)
        {
            if (operand.Kind == ValueKind.Slot)
            {
                _escapes[operand.Index] |= !isAccessed;
                if (_module.Slots[operand.Index].Owner != _module.Functions[function])
                    NoteOuter(operand, function, isStore: isAccessed && instruction.Op == Op.Store);
            }

            // Only the first operand is the address.
            isAccessed = false;
        }
    }

    private void NoteOuter(Value slot, int function, bool isStore)
    {
        Add(_users, slot, function);
        if (isStore)
            Add(_writers, slot, function);
    }
}
