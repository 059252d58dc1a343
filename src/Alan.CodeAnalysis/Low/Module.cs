using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low;

/// <summary>
/// A whole program in the low form. It belongs to the one thread that lowers and prints it, and steps change it in place.
/// </summary>
internal sealed class Module(MachineTraits machine)
{
    private readonly Dictionary<string, Value> _imported = [];

    public MachineTraits Machine => machine;

    public List<Function> Functions { get; } = [];

    public List<Import> Imports { get; } = [];

    public List<Global> Globals { get; } = [];

    /// <summary>Those of all functions. One that is no longer among its owner's is dead.</summary>
    public List<Slot> Slots { get; } = [];

    /// <summary>The place in <see cref="Functions"/> of the one that running the program calls.</summary>
    public int MainIndex { get; set; }

    public Function Main => Functions[MainIndex];

    public bool HasHandlers => Functions.Exists(function => function.Contains((in instruction) => instruction.Handler.Exists));

    public string SourcePath { get; init; } = "";

    /// <summary>The template of the message for each <see cref="RuntimeError"/>, by its number.</summary>
    public IReadOnlyList<string> Messages { get; init; } = [];

    public Value Add(Function function)
    {
        Functions.Add(function);
        return Value.AddressOf(ValueKind.Function, Functions.Count - 1);
    }

    public Value Add(Slot slot)
    {
        var address = Value.AddressOf(ValueKind.Slot, Slots.Count);
        Slots.Add(slot);
        slot.Owner.Slots.Add(address);
        return address;
    }

    /// <summary>One that the runtime defines is added only once.</summary>
    public Value Add(Global global)
    {
        if (_imported.TryGetValue(global.Name, out var known))
            return known;

        var address = Value.AddressOf(ValueKind.Global, Globals.Count);
        Globals.Add(global);
        if (global.IsImported)
            _imported[global.Name] = address;
        return address;
    }

    /// <summary>It is added only once.</summary>
    public Value Add(Import import)
    {
        if (_imported.TryAdd(import.Name, Value.AddressOf(ValueKind.Import, Imports.Count)))
            Imports.Add(import);
        return _imported[import.Name];
    }

    public bool IsCallOf(Instruction instruction, Import import) =>
        instruction is { Op: Op.Call, A.Kind: ValueKind.Import } && Imports[instruction.A.Index].Name == import.Name;

    public LowType ResultOf(Value callee) =>
        callee.Kind == ValueKind.Import ? Imports[callee.Index].Result : Functions[callee.Index].Result;

    public Value NewSlot(Function owner, string hint, Storage storage, bool holdsArgument = false) =>
        Add(new Slot($"{hint}.{Slots.Count}", owner, storage) { HoldsArgument = holdsArgument });

    /// <summary>A name for the next global. With its dot, it can never be a name of C or of the runtime.</summary>
    public string NewGlobalName(string hint) => $"v{Globals.Count}.{hint}";

    public CallGraph FindCalls() => new(Functions.Count, MainIndex, FindCallSites(), () => HasCycle(Main));

    public List<CallSite> FindCallSites()
    {
        var sites = new List<CallSite>();
        foreach (var (caller, function) in Functions.Index())
        {
            foreach (var block in function.Blocks)
            {
                foreach (ref readonly var call in block.Instructions)
                {
                    if (call is { Op: Op.Call, A.Kind: ValueKind.Function })
                        sites.Add(new(caller, call.A.Index, call.Handler.Exists));
                }
            }
        }

        return sites;
    }

    // Every cycle has an edge to a block that is no earlier in postorder.
    private static bool HasCycle(Function function)
    {
        var edges = function.Edges();
        var isPassed = new bool[function.LabelCount];
        foreach (var block in edges.Postorder([0]))
        {
            foreach (var next in edges[block])
            {
                if (!isPassed[next])
                    return true;
            }

            isPassed[block] = true;
        }

        return false;
    }
}
