namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Moves slots off the stack where one copy is enough. A function that runs once has its arrays and its shared variables in
/// globals, which need no clearing. Without an optimiser to follow, any function that is not recursive has its shared ones there.
/// </summary>
internal static class Statics
{
    /// <summary>Code addresses its data with 32 bits.</summary>
    private const long MaximumBytes = 3L << 29;

    public static void Run(Module module)
    {
        var calls = module.FindCalls();
        var uses = new SlotUses(module);
        var globals = new Dictionary<Value, Value>();
        var bytes = 0L;

        // Outer functions come last, and have the first claim.
        foreach (var (index, function) in module.Functions.Index().Reverse())
        {
            foreach (var address in function.Slots)
            {
                var slot = module.Slots[address.Index];
                var gainsOnce = calls.RunsOnce(index) && !slot.HoldsArgument && (uses.IsShared(address) || !slot.Storage.IsScalar);
                var gainsAlways = !module.Machine.HasOptimizer && !calls.IsRecursive(index) && uses.IsShared(address);
                var size = slot.Storage.SizeOn(module.Machine);
                if (!(gainsOnce || gainsAlways) || bytes + size > MaximumBytes)
                    continue;

                bytes += size;
                globals[address] = module.Add(new Global(module.NewGlobalName(slot.Name.Split('.')[0]), slot.Storage));
            }
        }

        if (globals.Count == 0)
            return;
        foreach (var (index, function) in module.Functions.Index())
            Move(function, globals, calls.RunsOnce(index));
    }

    private static void Move(Function function, Dictionary<Value, Value> globals, bool runsOnce)
    {
        if (runsOnce)
            function.Blocks[0].Code.RemoveAll(instruction => instruction.Has(Marks.Initial) && globals.ContainsKey(instruction.A));

        Func<Value, Value> toGlobal = value => value.Kind == ValueKind.Slot ? globals.GetValueOrDefault(value, value) : value;
        foreach (var block in function.Blocks)
        {
            foreach (ref var instruction in block.Instructions)
            {
                if (instruction.Mentions(ValueKind.Slot))
                    instruction = instruction.WithOperands(toGlobal);
            }
        }

        function.Slots.RemoveAll(globals.ContainsKey);
    }
}
