using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>
/// Checks what every pass and engine takes for granted:
/// a block ends in its only terminator; jumps go to blocks other than the entry; a quad with a handler may raise and
/// ends its block; operands and results have the right number and types; a routine mentions only variables that it
/// can see, and calls only routines that exist; and a temporary that is read is also set, before that if in the same block.
/// </summary>
internal static class Verifier
{
    public static void Check(QuadProgram program)
    {
        foreach (var routine in program.Routines)
        {
            if (routine.Blocks.IsEmpty || routine.Blocks.Any(block => block.Quads.IsDefaultOrEmpty))
                throw new InvalidOperationException($"In {routine}: there is no block, or an empty one.");

            void Require(int number, Quad quad, string? fault)
            {
                if (fault is not null)
                    throw new InvalidOperationException($"In {routine}, block {number}: `{quad}` of line {quad.Line} {fault}.");
            }

            foreach (var (number, block) in routine.Blocks.Index())
            {
                foreach (var (index, quad) in block.Quads.Index())
                    Require(
                        number,
                        quad,
                        ScopeFault(program, routine, quad) ?? PlacementFault(routine, block, index)
                            ?? (IsWellTyped(routine, quad) ? null : "has operands or a result of the wrong number or type"));
            }

            var definitions = routine.Blocks.Index()
                .SelectMany(block => block.Item.Quads.Select((quad, index) => (quad.Result, Block: block.Index, Index: index)))
                .Where(site => site.Result is { IsTemporary: true }).ToLookup(site => site.Result!);
            foreach (var number in routine.Graph.ReversePostorder)
            {
                foreach (var (index, quad) in routine.Blocks[number].Quads.Index())
                {
                    bool IsUnset(Operand operand) => operand is Variable { IsTemporary: true, Type.IsArray: false } temporary
                        && definitions[temporary].All(site => site.Block == number && site.Index >= index);
                    Require(number, quad, quad.Operands.Any(IsUnset) ? "reads a temporary that is not set" : null);
                }
            }
        }
    }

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
        bool IsVisible(Variable? variable)
        {
            var scope = routine.Symbol;
            while (variable is { IsTemporary: false, Owner: { } owner } && scope.Depth > owner.Depth)
                scope = scope.ContainingRoutine!;
            return variable?.Owner is null || variable.Owner == scope;
        }

        if (!IsVisible(quad.Result) || !quad.Operands.All(operand => IsVisible(operand.Root)))
            return "mentions a variable of a routine that does not enclose it";
        return quad.Opcode == Opcode.Call && (quad.Callee is null || !quad.Callee.IsLibrary && program.IndexOf(quad.Callee) < 0)
            ? "calls a routine that is not in the program"
            : null;
    }

    private static bool IsWellTyped(Routine routine, Quad quad)
    {
        var result = quad.Result?.Type;
        if (quad.IsChecked && !quad.IsDivision && quad.Opcode is not (Opcode.Element or Opcode.CheckPointer))
            return false;

        return (quad.Opcode, quad.Operands.Select(operand => operand.Type).ToArray()) switch
        {
            (Opcode.Copy, [var x]) => x == result && !x.IsOpenArray,
            (Opcode.WholeDivide, [var x, var y]) => x.Kind == TypeKind.Real && x == y && x == result,
            ( >= Opcode.Add and <= Opcode.Remainder, [var x, var y]) =>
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
            (Opcode.Branch, [var x, var y]) => x == y && x.Element is null && result is null,
            (Opcode.Return, []) => routine.Symbol.ResultType.IsVoid,
            (Opcode.Return, [var x]) => routine.Symbol.ResultType == x,
            _ => false,
        };
    }

    private static bool Suits(TypeSymbol argument, ParameterSymbol parameter) =>
        parameter.Mode == PassingMode.Value
            ? argument == parameter.Type
            : argument.Kind == TypeKind.Pointer && parameter.Type.Accepts(argument.Element!);
}
