using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The number and the types of each opcode's operands, and the type of its result.</summary>
internal static class TypeRules
{
    public static bool Allow(RoutineSymbol routine, Quad quad) => AllHaveSizes(quad) && FitsOpcode(routine, quad);

    // The length of an open array goes with the variable itself, and with nothing that is computed from it.
    private static bool AllHaveSizes(Quad quad)
    {
        if (quad.Result?.Type is { IsOpenArray: true } or { IsVoid: true } or { Element.IsOpenArray: true })
            return false;
        return !quad.Operands.Any(operand => operand.Type.IsOpenArray || operand is Constant { Type.Element.IsOpenArray: true });
    }

    private static bool FitsOpcode(RoutineSymbol routine, Quad quad)
    {
        var result = quad.Result?.Type;
        var types = quad.Operands.Select(operand => operand.Type).ToArray();
        bool AllHaveResultType(int count) => types.Length == count && types.All(type => type == result);

        return quad.Opcode switch
        {
            Opcode.Copy => AllHaveResultType(1),
            Opcode.Add or Opcode.Subtract or Opcode.Multiply => AllHaveResultType(2) && IsNumber(result),
            Opcode.Divide or Opcode.Remainder => AllHaveResultType(2) && IsNumber(result),
            Opcode.WholeDivide => AllHaveResultType(2) && result == TypeSymbol.Real,
            Opcode.Negate => AllHaveResultType(1) && result == TypeSymbol.Real,
            Opcode.Not => AllHaveResultType(1) && IsLogical(result),
            Opcode.And or Opcode.Or => AllHaveResultType(2) && IsLogical(result),
            Opcode.Convert => types is [var source] && IsConversion(source, result),
            Opcode.Element => types is [_, { Kind: TypeKind.Int }] && IsElementOf(quad.Left, result),
            Opcode.Load => types is [var address] && PointsTo(address, result),
            Opcode.Store => result is null && types is [var address, var value] && PointsTo(address, value),
            Opcode.CheckPointer => result is null && types is [{ Kind: TypeKind.Pointer }] && quad.IsChecked,
            Opcode.Call => FitsSignature(quad.Callee!, types, result),
            Opcode.Jump => result is null && types is [],
            Opcode.Branch => result is null && types is [var left, var right] && left == right && IsComparable(left),
            Opcode.Return => result is null && IsResultOf(routine, types),
            Opcode.Fail => result is null && types is [] && quad.Error != RuntimeError.None,
            _ => throw Unhandled.Member(quad.Opcode),
        };
    }

    private static bool IsNumber(TypeSymbol? type) => type?.Kind is TypeKind.Int or TypeKind.Byte or TypeKind.Real;

    private static bool IsLogical(TypeSymbol? type) => type?.Kind is TypeKind.Byte or TypeKind.Bool;

    private static bool IsComparable(TypeSymbol type) => type.IsInteger || type.Kind is TypeKind.Real or TypeKind.String;

    private static bool IsConversion(TypeSymbol source, TypeSymbol? result) =>
        (source.Kind, result?.Kind) is (TypeKind.Byte, TypeKind.Int) or (TypeKind.Int, TypeKind.Byte);

    private static bool PointsTo(TypeSymbol address, TypeSymbol? target) => address.Kind == TypeKind.Pointer && address.Element == target;

    private static bool IsElementOf(Operand address, TypeSymbol? result)
    {
        if (address.Type is not { Kind: TypeKind.Pointer, Element: { IsArray: true } array })
            return false;

        var hasKnownLength = !array.IsOpenArray || address is Address;
        return hasKnownLength && result == array.Element!.MakePointer();
    }

    private static bool IsResultOf(RoutineSymbol routine, TypeSymbol[] types) =>
        routine.ResultType.IsVoid ? types is [] : types is [var type] && type == routine.ResultType;

    private static bool FitsSignature(RoutineSymbol callee, TypeSymbol[] arguments, TypeSymbol? result) =>
        (result ?? TypeSymbol.Void) == callee.ResultType
        && arguments.Length == callee.Parameters.Length
        && arguments.Zip(callee.Parameters).All(pair => FitsParameter(pair.First, pair.Second));

    private static bool FitsParameter(TypeSymbol argument, ParameterSymbol parameter)
    {
        if (parameter.Mode == PassingMode.Value)
            return argument == parameter.Type;
        return argument.Kind == TypeKind.Pointer && parameter.Type.Accepts(argument.Element!);
    }
}
