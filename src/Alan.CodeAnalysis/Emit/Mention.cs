using Alan.CodeAnalysis.Low;

namespace Alan.CodeAnalysis.Emit;

/// <summary>What a run-time error says of a call that is under way, as <c>struct mention</c> in the runtime.</summary>
/// <param name="Name">The routine that made the call; or the array, if the call reports a bad index.</param>
/// <param name="Line">The line of the call; 0 for an array.</param>
/// <param name="Caller">Tells apart two routines of one name on one line; null for an array.</param>
internal readonly record struct Mention(string Name, int Line = 0, Function? Caller = null)
{
    /// <summary>Null for an instruction of which there is nothing to say.</summary>
    public static Mention? Of(Module module, Function function, in Instruction instruction)
    {
        if (instruction.ArrayName is { } array)
            return new(array);
        if (instruction is not { Op: Op.Call, A.Kind: ValueKind.Function } || function.Origin is not { } caller)
            return null;

        var callee = module.Functions[instruction.A.Index].Origin?.Routine.Symbol;
        return callee is { IsCalledImplicitly: true } ? null : new(caller.Routine.Symbol.Name, instruction.Line, function);
    }
}
