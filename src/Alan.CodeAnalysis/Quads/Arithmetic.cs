using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The one definition of what operations on constants give.</summary>
internal static class Arithmetic
{
    /// <summary>The result of an operation; null if it would fail, or is not arithmetic.</summary>
    public static Constant? Fold(Opcode opcode, TypeSymbol type, Constant left, Constant? right)
    {
        if (opcode == Opcode.Copy)
            return left;
        if (type.Kind == TypeKind.Real)
            return FoldReal(opcode, left.Real, right?.Real ?? 0) is { } real ? Constant.Of(real) : null;

        return FoldInteger(opcode, left.Integer, right?.Integer ?? 0) is { } integer ? Constant.Of(type, integer) : null;
    }

    public static double? FoldReal(Opcode opcode, double x, double y) => opcode switch
    {
        Opcode.Add => x + y,
        Opcode.Subtract => x - y,
        Opcode.Multiply => x * y,
        Opcode.Negate => -x,
        Opcode.Divide when y != 0 => x / y,
        Opcode.WholeDivide when y != 0 => Math.Truncate(x / y),
        Opcode.Remainder when y != 0 => x % y,
        _ => null,
    };

    // The least int divided by -1 wraps, where the processor would trap.
    public static int Divide(int x, int y) => y == -1 ? -x : x / y;

    public static int Remainder(int x, int y) => y == -1 ? 0 : x % y;

    public static bool Holds(this Relation relation, Constant left, Constant right) => left.Type.Kind switch
    {
        TypeKind.Real => relation.Holds(left.Real, right.Real),
        TypeKind.String => relation.Holds(left.Bytes.AsSpan().SequenceCompareTo(right.Bytes.AsSpan()), 0),
        TypeKind.Int or TypeKind.Byte or TypeKind.Bool => relation.Holds(left.Integer, right.Integer),
        _ => throw Unhandled.Member(left.Type.Kind),
    };

    public static bool Holds(this Relation relation, double x, double y) => relation switch
    {
        Relation.Equal => x == y,
        Relation.NotEqual => x != y,
        Relation.Less => x < y,
        Relation.LessOrEqual => x <= y,
        Relation.Greater => x > y,
        Relation.GreaterOrEqual => x >= y,
        _ => throw Unhandled.Member(relation),
    };

    private static int? FoldInteger(Opcode opcode, int x, int y) => opcode switch
    {
        Opcode.Add => x + y,
        Opcode.Subtract => x - y,
        Opcode.Multiply => x * y,
        Opcode.Divide when y != 0 => Divide(x, y),
        Opcode.Remainder when y != 0 => Remainder(x, y),
        Opcode.Not => x == 0 ? 1 : 0,
        Opcode.And => x != 0 && y != 0 ? 1 : 0,
        Opcode.Or => x != 0 || y != 0 ? 1 : 0,
        Opcode.Convert => x,
        _ => null,
    };
}
