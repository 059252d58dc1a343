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
                var fault = ScopeFault(program, routine, quad) ?? PlacementFault(routine, block, index) ?? TypeFault(routine, quad);
                if (fault is not null)
                    throw Refusal(routine, number, quad, fault);
            }
        }

        if (UnsetTemporaries.FindFirstRead(routine) is { } read)
            throw Refusal(routine, read.Block, read.Quad, "reads a temporary that is not set on every path");
    }

    private static InvalidOperationException Refusal(Routine routine, int block, Quad quad, string fault) =>
        new($"In {routine}, block {block}: `{quad}` of line {quad.Line} {fault}.");

    private static string? PlacementFault(Routine routine, Block block, int index)
    {
        var quad = block.Quads[index];
        bool IsTarget(int target, bool isNeeded) =>
            isNeeded ? target > 0 && target < routine.Blocks.Length : target == Quad.NoBlock;

        if (quad.IsTerminator != (index == block.Quads.Length - 1))
            return quad.IsTerminator ? "is a terminator inside its block" : "ends its block but is no terminator";
        if (!IsTarget(quad.Target, quad.Opcode is Opcode.Jump or Opcode.Branch)
            || !IsTarget(quad.Otherwise, quad.Opcode == Opcode.Branch) || !IsTarget(quad.Handler, quad.Handler != Quad.NoBlock))
            return "goes to the entry, or to no block";
        if (quad.Handler != Quad.NoBlock
            && !(quad.MayRaise && (quad.IsTerminator || index == block.Quads.Length - 2 && block.Terminator.Opcode == Opcode.Jump)))
            return "has a handler, but cannot raise or does not end its block";
        return null;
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
        if (quad.IsChecked && !quad.IsDivision && quad.Opcode is not (Opcode.Element or Opcode.CheckPointer))
            return "is checked, but has no index, divisor or pointer to check";
        if (!Enum.IsDefined(quad.Relation) || !Enum.IsDefined(quad.Error))
            return "has a relation or an error that does not exist";
        if (quad is { Opcode: Opcode.Call, Callee: { } callee } && callee.Builtin.IsConversion())
            return "calls a conversion, which is a quad of its own";
        if (quad is { Opcode: Opcode.Call, Result: { Type.IsArray: true } array } && (array.IsReference || array.Owner != routine.Symbol))
            return "returns an array straight into another routine's variable";

        // The length of an open array goes with the variable itself, and with nothing that is computed from it.
        var hasNoSize = quad.Result?.Type is { IsOpenArray: true } or { IsVoid: true } or { Element.IsOpenArray: true };
        var readsOpenArray = quad.Operands.Any(operand => operand.Type.IsOpenArray || operand is Constant { Type.Element.IsOpenArray: true });
        var isWellTyped = !hasNoSize && !readsOpenArray && IsWellTyped(routine, quad);
        return isWellTyped ? null : "has operands or a result of the wrong number or type";
    }

    private static bool IsWellTyped(Routine routine, Quad quad)
    {
        var result = quad.Result?.Type;
        return (quad.Opcode, quad.Operands.Select(operand => operand.Type).ToArray()) switch
        {
            (Opcode.Copy, [var x]) => x == result,
            (Opcode.WholeDivide, [var x, var y]) => x.Kind == TypeKind.Real && x == y && x == result,
            (Opcode.Add or Opcode.Subtract or Opcode.Multiply or Opcode.Divide or Opcode.Remainder, [var x, var y]) =>
                x.Kind is TypeKind.Int or TypeKind.Byte or TypeKind.Real && x == y && x == result,
            (Opcode.Negate, [var x]) => x.Kind == TypeKind.Real && x == result,
            (Opcode.Not, [var x]) => x.Kind is TypeKind.Byte or TypeKind.Bool && x == result,
            (Opcode.And or Opcode.Or, [var x, var y]) => x.Kind is TypeKind.Byte or TypeKind.Bool && x == y && x == result,
            (Opcode.Convert, [var x]) => (x.Kind, result?.Kind) is (TypeKind.Byte, TypeKind.Int) or (TypeKind.Int, TypeKind.Byte),
            (Opcode.Element, [{ Kind: TypeKind.Pointer, Element: { IsArray: true } array }, { Kind: TypeKind.Int }]) =>
                result == array.Element!.MakePointer() && (!array.IsOpenArray || quad.Left is Address),
            (Opcode.Load, [{ Kind: TypeKind.Pointer } x]) => x.Element == result,
            (Opcode.Store, [{ Kind: TypeKind.Pointer } x, var y]) => x.Element == y && result is null,
            (Opcode.CheckPointer, [{ Kind: TypeKind.Pointer }]) => result is null && quad.IsChecked,
            (Opcode.Call, var arguments) =>
                (result ?? TypeSymbol.Void) == quad.Callee!.ResultType && arguments.Length == quad.Callee.Parameters.Length
                && arguments.Zip(quad.Callee.Parameters).All(pair => Suits(pair.First, pair.Second)),
            (Opcode.Jump, []) => result is null,
            (Opcode.Fail, []) => result is null && quad.Error != RuntimeError.None,
            (Opcode.Branch, [var x, var y]) => x == y && x.Element is null && !x.IsVoid && result is null,
            (Opcode.Return, []) => result is null && routine.Symbol.ResultType.IsVoid,
            (Opcode.Return, [var x]) => result is null && routine.Symbol.ResultType == x && !x.IsVoid,
            _ => false,
        };
    }

    private static bool Suits(TypeSymbol argument, ParameterSymbol parameter) =>
        parameter.Mode == PassingMode.Value
            ? argument == parameter.Type
            : argument.Kind == TypeKind.Pointer && parameter.Type.Accepts(argument.Element!);
}
