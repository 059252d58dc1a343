namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Has no function call itself directly. It calls a copy that is to be inlined, and the last copy calls the original. For a
/// small function that unrolls the recursion, which LLVM never does by itself.
/// <para>
/// For any other, the one copy has the <see cref="BaseCases"/>, and otherwise passes its arguments on. It is needed even with none:
/// in LLVM 21 and 22, interprocedural constant propagation goes wrong on a direct call to itself that passes parameters in other
/// positions (llvm-project issue 219503), and it runs before inlining.
/// </para>
/// </summary>
/// <remarks><code>
/// f calls f   →   f calls f.1,  f.1 calls f.2,  f.2 calls f
/// </code></remarks>
internal static class Recursion
{
    public static void Run(Module module)
    {
        var count = module.Functions.Count;
        for (var index = 0; index < count; index++)
        {
            var self = Value.AddressOf(ValueKind.Function, index);
            var function = module.Functions[index];
            if (!function.Contains((in instruction) => instruction.A == self))
                continue;

            var levels = Enumerable.Range(1, function.UnrollLevels).Select(level => Copy(module, function, level));
            List<Function> copies = function.UnrollLevels == 0 ? [Forwarder(function, self)] : [.. levels];
            foreach (var (caller, copy) in copies.Prepend(function).Zip(copies))
            {
                var next = module.Add(copy);
                caller.Replace(instruction => instruction.A == self ? instruction with { A = next } : instruction);
            }
        }
    }

    private static Function Twin(Function function, int level)
    {
        var twin = new Function($"{function.Name}.{level}", function.Result)
        {
            Hints = FunctionHints.Recursive | FunctionHints.Inline,
            Blame = function.Blame,
            RegisterCount = function.RegisterCount,
            RegisterNames = new(function.RegisterNames),
        };
        twin.Parameters.AddRange(function.Parameters);
        while (twin.LabelCount < function.LabelCount)
            twin.NewLabel();
        return twin;
    }

    private static Function Forwarder(Function function, Value self)
    {
        var code = new Builder(Twin(function, level: 1));
        var arguments = function.Parameters.ConvertAll(parameter => parameter.Register);
        code.Start(default);
        if (BaseCases.Of(function, self) is [_, ..] baseCases)
        {
            // The tests may set the parameters.
            arguments = arguments.ConvertAll(argument => code.Compute(argument.Type, new(Op.Copy, argument)));
            WriteBaseCases(code, baseCases);
        }

        var result = code.Call(function.Result, self, [.. arguments]);
        code.Emit(new(Op.Return, result));
        code.Finish();
        return code.Function;
    }

    /// <summary>Writes some blocks, the entry first, and starts one for all the ways out of them.</summary>
    private static void WriteBaseCases(Builder code, List<BasicBlock> blocks)
    {
        var rest = code.Function.NewLabel();
        foreach (var block in blocks)
        {
            if (block.Id.Exists)
                code.Start(block.Id);
            foreach (var instruction in block.Code)
            {
                code.Line = instruction.Line;
                code.Emit(instruction.WithLabels(label => blocks.Exists(kept => kept.Id == label) ? label : rest));
            }
        }

        code.Start(rest);
    }

    private static Function Copy(Module module, Function function, int level)
    {
        var copy = Twin(function, level);
        copy.Origin = function.Origin;

        Value CopyOf(Slot slot) => module.Add(slot with { Name = $"{slot.Name}.{level}", Owner = copy });
        var slots = function.Slots.ToDictionary(address => address, address => CopyOf(module.Slots[address.Index]));
        Value InCopy(Value value) => slots.GetValueOrDefault(value, value);
        foreach (var block in function.Blocks)
        {
            copy.Blocks.Add(new(block.Id));
            copy.Blocks[^1].Code.AddRange(block.Code.Select(instruction => instruction.WithOperands(InCopy)));
        }

        return copy;
    }
}
