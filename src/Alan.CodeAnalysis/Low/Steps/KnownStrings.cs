using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// A literal that is only ever written out or copied never changes. So its length is known, and nothing need search for its
/// end.
/// </summary>
/// <remarks><code>
/// call alan_write_bytes(text, 3, line)   →   call alan_write_known(text, 2)
///
/// call alan_strcpy(%a, %n, text, 3, line)    check.gt %n, 2
///                                        →   move %a, text, 3L
/// </code></remarks>
internal static class KnownStrings
{
    public static void Run(Module module)
    {
        var known = FindUnchanging(module);
        foreach (var literal in known)
            module.Globals[literal.Index] = module.Globals[literal.Index] with { IsConstant = true };

        bool ReadsKnown(in Instruction instruction) => known.Contains(SourceOf(module, instruction));
        foreach (var function in module.Functions.Where(function => function.Contains(ReadsKnown)))
        {
            function.Rewrite((code, instruction) =>
            {
                if (ReadsKnown(instruction))
                    Specialize(module, code, instruction);
                else
                    code.Emit(instruction);
            });
        }
    }

    /// <summary>The string that a call writes out or copies; none for any other instruction.</summary>
    private static Value SourceOf(Module module, Instruction instruction)
    {
        if (module.IsCallOf(instruction, RuntimeLibrary.WriteBytes))
            return instruction.Arguments![0];
        return module.IsCallOf(instruction, RuntimeLibrary.Strcpy) ? instruction.Arguments![2] : default;
    }

    private static HashSet<Value> FindUnchanging(Module module)
    {
        var otherUses = new int[module.Globals.Count];
        var sources = new HashSet<Value>();
        foreach (var instruction in module.Functions.SelectMany(function => function.Blocks).SelectMany(block => block.Code))
        {
            foreach (var operand in instruction.Operands)
            {
                if (operand.Kind == ValueKind.Global)
                    otherUses[operand.Index]++;
            }

            if (SourceOf(module, instruction) is not { Kind: ValueKind.Global } source)
                continue;
            otherUses[source.Index]--;
            sources.Add(source);
        }

        sources.RemoveWhere(source => otherUses[source.Index] > 0 || module.Globals[source.Index].Contents is null);
        return sources;
    }

    private static void Specialize(Module module, Builder code, Instruction call)
    {
        var text = SourceOf(module, call);
        var bytes = module.Globals[text.Index].Contents!;
        var length = Array.IndexOf(bytes, (byte)0);
        if (module.IsCallOf(call, RuntimeLibrary.Strcpy))
            Copy(code, call, text, length);
        else if (length == 1)
            code.Call(LowType.None, module.Add(RuntimeLibrary.WriteChar), Value.Int(bytes[0]));
        else
            code.Call(LowType.None, module.Add(RuntimeLibrary.WriteKnown), text, Value.Int(length));
    }

    private static void Copy(Builder code, Instruction call, Value text, int length)
    {
        var target = call.Arguments![0];
        var room = call.Arguments[1];
        code.Emit(new(Op.Check, room, Value.Int(length))
        {
            Condition = Condition.Gt,
            Error = RuntimeError.ArrayOverrun,
            Arguments = [Value.Int(0), room],
            Handler = call.Handler,
        });
        code.Emit(new(Op.Move, target, text, Value.Long(length + 1)));
    }
}
