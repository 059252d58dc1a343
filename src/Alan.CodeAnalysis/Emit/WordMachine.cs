using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit;

/// <summary>
/// What the courses' own machines can run: arithmetic, jumps and calls on words. Their languages need no more, but a pass
/// from outside the library can make any quad.
/// </summary>
internal static class WordMachine
{
    /// <summary>Refuses a program with a quad for which a machine has no code.</summary>
    /// <exception cref="NotSupportedException">There is one.</exception>
    public static void RequireSupport(QuadProgram program, string machine, params Builtin[] library)
    {
        foreach (var quad in program.Routines.SelectMany(routine => routine.Quads))
        {
            if (!IsSupported(quad, library))
                throw Refusal(machine, quad);
        }
    }

    public static NotSupportedException Refusal(string machine, Quad quad) =>
        new($"{machine} has no code for `{quad}` of line {quad.Line}.");

    private static bool IsSupported(Quad quad, Builtin[] library)
    {
        if (quad.Handler != Quad.NoBlock || (quad.Result is { } result && !IsWord(result)))
            return false;
        if (quad.Opcode != Opcode.Call)
            return quad.Operands.All(IsWord);
        if (quad.Callee!.IsLibrary && !library.Contains(quad.Callee.Builtin))
            return false;
        return quad.Operands.All(argument => IsWord(argument.Root ?? argument));
    }

    private static bool IsWord(Operand operand) => operand.Type.Kind is TypeKind.Int or TypeKind.Bool;
}
