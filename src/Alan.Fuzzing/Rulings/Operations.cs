using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using static Alan.Fuzzing.Rulings.RulingException;

namespace Alan.Fuzzing.Rulings;

/// <summary>The operators, where all correct compilers agree on them.</summary>
internal static class Operations
{
    /// <summary>A real that is a whole number of these prints exactly in six decimals.</summary>
    private const double SmallestFraction = 1.0 / 64;

    private const double LargestReal = 1e6;

    /// <summary>An int result is a long, until it is checked.</summary>
    public static object Apply(BinaryOperator op, object left, object right) => op switch
    {
        BinaryOperator.Equal => Truth(Compare(left, right) == 0),
        BinaryOperator.NotEqual => Truth(Compare(left, right) != 0),
        BinaryOperator.Less => Truth(Compare(left, right) < 0),
        BinaryOperator.LessOrEqual => Truth(Compare(left, right) <= 0),
        BinaryOperator.Greater => Truth(Compare(left, right) > 0),
        BinaryOperator.GreaterOrEqual => Truth(Compare(left, right) >= 0),
        _ when left is double real => OnReals(op, real, (double)right),
        _ => (object)OnIntegers(op, (int)left, (int)right),
    };

    /// <summary>The value as a cell holds it, if its type surely can.</summary>
    public static object Checked(object value, TypeSymbol type, Course course)
    {
        if (value is double real)
            ThrowIf(Math.Abs(real) > LargestReal || real % SmallestFraction != 0, "a real is not exact");
        if (value is not (int or long))
            return value;

        var number = value is int small ? small : (long)value;
        var fits = type == TypeSymbol.Byte
            ? number is >= byte.MinValue and <= byte.MaxValue
            : Math.Abs(number) <= course.LargestInt;
        ThrowIf(!fits, "a number overflows");
        return (int)number;
    }

    private static int Truth(bool holds) => holds ? 1 : 0;

    private static int Compare(object left, object right) =>
        left is string text ? string.CompareOrdinal(text, (string)right) : ((IComparable)left).CompareTo(right);

    private static long OnIntegers(BinaryOperator op, long left, long right)
    {
        if (op is BinaryOperator.Divide or BinaryOperator.WholeDivide or BinaryOperator.Remainder)
        {
            ThrowIf(right == 0, "a divisor is zero");
            ThrowIf((left < 0 || right < 0) && left % right != 0, "it matters how a negative quotient is rounded");
        }

        return op switch
        {
            BinaryOperator.Add => left + right,
            BinaryOperator.Subtract => left - right,
            BinaryOperator.Multiply => left * right,
            BinaryOperator.Divide or BinaryOperator.WholeDivide => left / right,
            BinaryOperator.Remainder => left % right,
            BinaryOperator.And => Truth(left != 0 && right != 0),
            BinaryOperator.Or => Truth(left != 0 || right != 0),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };
    }

    private static double OnReals(BinaryOperator op, double left, double right) => op switch
    {
        BinaryOperator.Add => left + right,
        BinaryOperator.Subtract => left - right,
        BinaryOperator.Multiply => left * right,
        BinaryOperator.Divide when right != 0 => left / right,
        _ => throw new RulingException("a real is divided by zero, or with `div` or `mod`"),
    };
}
