using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// The integers from <paramref name="Low"/> to <paramref name="High"/>. Sums and products of ints fit without wrapping.
/// </summary>
internal readonly record struct Interval(long Low, long High)
{
    public static Interval Empty => new(long.MaxValue, long.MinValue);

    public static Interval AnyInt => new(int.MinValue, int.MaxValue);

    public bool IsEmpty => Low > High;

    public static Interval Of(TypeSymbol type) => type.Kind is TypeKind.Byte or TypeKind.Bool ? new(0, byte.MaxValue) : AnyInt;

    public static Interval Exactly(long value) => new(value, value);

    /// <summary>The least interval that contains both.</summary>
    public Interval Union(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    public Interval Intersect(Interval other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));

    /// <summary>This, with each bound that <paramref name="seen"/> has passed moved all the way to <paramref name="limits"/>.</summary>
    public Interval Widen(Interval seen, Interval limits)
    {
        var low = seen.Low < Low ? limits.Low : Low;
        var high = seen.High > High ? limits.High : High;
        return new(low, high);
    }

    public bool Contains(long value) => Low <= value && value <= High;

    public bool Contains(Interval other) => Low <= other.Low && other.High <= High;

    /// <summary>The exact results of an operation, before any wrapping.</summary>
    public static Interval Apply(Opcode opcode, Interval x, Interval y) => opcode switch
    {
        Opcode.Copy or Opcode.Convert => x,
        Opcode.Add => new(x.Low + y.Low, x.High + y.High),
        Opcode.Subtract => new(x.Low - y.High, x.High - y.Low),
        Opcode.Multiply => Hull(x.Low * y.Low, x.Low * y.High, x.High * y.Low, x.High * y.High),
        Opcode.Divide when y.Low > 0 => Hull(x.Low / y.Low, x.Low / y.High, x.High / y.Low, x.High / y.High),
        Opcode.Remainder => Remainders(x, y),
        Opcode.Not or Opcode.And or Opcode.Or => new(0, 1),
        _ => AnyInt,
    };

    /// <summary>The part of this in which a relation can hold with some value of another.</summary>
    public Interval Where(Relation relation, Interval other) => relation switch
    {
        Relation.Equal => Intersect(other),
        Relation.NotEqual => other.Low == other.High ? Excluding(other.Low) : this,
        Relation.Less => this with { High = Math.Min(High, other.High - 1) },
        Relation.LessOrEqual => this with { High = Math.Min(High, other.High) },
        Relation.Greater => this with { Low = Math.Max(Low, other.Low + 1) },
        Relation.GreaterOrEqual => this with { Low = Math.Max(Low, other.Low) },
        _ => throw Unhandled.Member(relation),
    };

    // An interval has no holes, so only a value at one of its ends can be left out.
    private Interval Excluding(long value)
    {
        var low = Low == value ? Low + 1 : Low;
        var high = High == value ? High - 1 : High;
        return new(low, high);
    }

    // A remainder has the sign of the dividend, is no greater than that, and is smaller than the divisor.
    private static Interval Remainders(Interval dividend, Interval divisor)
    {
        var greatestDivisor = Math.Max(-divisor.Low, divisor.High);
        var magnitude = Math.Max(greatestDivisor - 1, 0);
        return new(Math.Clamp(dividend.Low, -magnitude, 0), Math.Clamp(dividend.High, 0, magnitude));
    }

    private static Interval Hull(long a, long b, long c, long d) =>
        new(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
}
