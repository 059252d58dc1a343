namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>The slots of one function that others reach through a global, gathered into one frame.</summary>
/// <param name="Owner">The function.</param>
/// <param name="Frame">The slot that holds them all.</param>
/// <param name="Pointer">The global that holds the address of the latest frame.</param>
/// <param name="Offsets">Where in the frame each of them is.</param>
internal sealed record Display(Function Owner, Value Frame, Value Pointer, Dictionary<Value, long> Offsets)
{
    public static Display Gather(Module module, Function owner, List<Value> slots)
    {
        var machine = module.Machine;
        Storage StorageOf(Value slot) => module.Slots[slot.Index].Storage;

        // With the largest cells first, each is aligned.
        var ordered = slots.OrderByDescending(slot => StorageOf(slot).Cell.SizeOn(machine)).ToList();
        var offsets = new Dictionary<Value, long>();
        var size = 0L;
        foreach (var slot in ordered)
        {
            offsets[slot] = size;
            size += StorageOf(slot).SizeOn(machine);
        }

        var cell = StorageOf(ordered[0]).Cell;
        var frame = module.NewSlot(owner, "frame", new(cell, (size - 1) / cell.SizeOn(machine) + 1));
        module.Slots[frame.Index] = module.Slots[frame.Index] with { IsRecord = true };
        owner.Slots.RemoveAll(offsets.ContainsKey);
        return new(owner, frame, module.Add(new Global(module.NewGlobalName("display"), new(LowType.Ptr))), offsets);
    }
}
