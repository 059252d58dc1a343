using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>
/// Checks what every pass and engine takes for granted:
/// a block ends in its only terminator; jumps go to blocks other than the entry; a quad with a handler may raise and
/// ends its block; operands and results have the right number and types; a routine mentions only variables that it
/// can see, and calls only routines that it can see; and a temporary is set on every path to a quad that reads it.
/// </summary>
internal static class Verifier
{
    public static void Check(QuadProgram program)
    {
        foreach (var routine in program.Routines)
            Check(program, routine);
    }

    private static void Check(QuadProgram program, Routine routine)
    {
        if (routine.Blocks.IsEmpty || routine.Blocks.Any(block => block.Quads.IsDefaultOrEmpty))
            throw new InvalidOperationException($"In {routine}: there is no block, or an empty one.");

        foreach (var (number, block) in routine.Blocks.Index())
        {
            foreach (var (index, quad) in block.Quads.Index())
            {
                var fault = EnumFault(quad)
                    ?? ScopeFault(program, routine, quad)
                    ?? PlacementFault(routine, block, index)
                    ?? TypeFault(routine, quad);
                if (fault is not null)
                    throw Refusal(routine, number, quad, fault);
            }
        }

        if (UnsetTemporaries.FindFirstRead(routine) is { } read)
            throw Refusal(routine, read.Block, read.Quad, "reads a temporary that is not set on every path");
    }

    private static InvalidOperationException Refusal(Routine routine, int block, Quad quad, string fault) =>
        new($"In {routine}, block {block}: `{quad}` of line {quad.Line} {fault}.");

    private static string? EnumFault(Quad quad)
    {
        if (!Enum.IsDefined(quad.Opcode))
            return "has an opcode that does not exist";
        if (!Enum.IsDefined(quad.Relation) || !Enum.IsDefined(quad.Error))
            return "has a relation or an error that does not exist";
        return null;
    }

    private static string? PlacementFault(Routine routine, Block block, int index)
    {
        var quad = block.Quads[index];
        var isLast = index == block.Quads.Length - 1;
        if (quad.IsTerminator && !isLast)
            return "is a terminator inside its block";
        if (!quad.IsTerminator && isLast)
            return "ends its block but is no terminator";
        if (!HasValidTargets(routine, quad))
            return "goes to the entry, or to no block";

        var isBeforeFinalJump = index == block.Quads.Length - 2 && block.Terminator.Opcode == Opcode.Jump;
        var mayHaveHandler = quad.MayRaise && (isLast || isBeforeFinalJump);
        if (quad.Handler != Quad.NoBlock && !mayHaveHandler)
            return "has a handler, but cannot raise or does not end its block";
        return null;
    }

    private static bool HasValidTargets(Routine routine, Quad quad)
    {
        bool IsValid(int block, bool isNeeded) =>
            isNeeded ? block > Routine.EntryBlock && block < routine.Blocks.Length : block == Quad.NoBlock;

        return IsValid(quad.Target, isNeeded: quad.Opcode.HasTarget())
            && IsValid(quad.Otherwise, isNeeded: quad.Opcode == Opcode.Branch)
            && IsValid(quad.Handler, isNeeded: quad.Handler != Quad.NoBlock);
    }

    private static string? ScopeFault(QuadProgram program, Routine routine, Quad quad)
    {
        var variables = quad.Operands.Select(operand => operand.Root).Append(quad.Result).OfType<Variable>();
        if (!variables.All(variable => CanSee(routine.Symbol, variable)))
            return "mentions a variable of a routine that does not enclose it";
        if (quad.Opcode != Opcode.Call || quad.Callee is { IsLibrary: true })
            return null;
        if (quad.Callee is null || program.IndexOf(quad.Callee) < 0)
            return "calls a routine that is not in the program";
        return IsWithin(routine.Symbol, quad.Callee.ContainingRoutine) ? null : "calls a routine that it cannot see";
    }

    private static bool CanSee(RoutineSymbol routine, Variable variable) =>
        variable.IsTemporary ? variable.Owner == routine : IsWithin(routine, variable.Owner);

    // Null stands for the whole program.
    private static bool IsWithin(RoutineSymbol routine, RoutineSymbol? outer)
    {
        if (outer is null)
            return true;
        while (routine.Depth > outer.Depth)
            routine = routine.ContainingRoutine!;
        return routine == outer;
    }

    private static string? TypeFault(Routine routine, Quad quad)
    {
        if (quad.IsChecked && !quad.Opcode.CanBeChecked())
            return "is checked, but has no index, divisor or pointer to check";
        if (quad is { Opcode: Opcode.Call, Callee: { } callee } && callee.Builtin.IsConversion())
            return "calls a conversion, which is a quad of its own";
        if (quad is { Opcode: Opcode.Call, Result: { Type.IsArray: true } array } && !IsInOwnFrame(routine, array))
            return "returns an array straight into another routine's variable";
        return TypeRules.Allow(routine.Symbol, quad) ? null : "has operands or a result of the wrong number or type";
    }

    private static bool IsInOwnFrame(Routine routine, Variable variable) => !variable.IsReference && variable.Owner == routine.Symbol;
}
