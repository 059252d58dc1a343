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

    public static Interval operator |(Interval a, Interval b) => new(Math.Min(a.Low, b.Low), Math.Max(a.High, b.High));

    public static Interval operator &(Interval a, Interval b) => new(Math.Max(a.Low, b.Low), Math.Min(a.High, b.High));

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
        Opcode.Remainder when Math.Max(Math.Max(-y.Low, y.High) - 1, 0) is var most =>
            new(Math.Clamp(x.Low, -most, 0), Math.Clamp(x.High, 0, most)),
        Opcode.Not or Opcode.And or Opcode.Or => new(0, 1),
        _ => AnyInt,
    };

    /// <summary>The part of this in which a relation can hold with some value of another.</summary>
    public Interval Where(Relation relation, Interval other) => relation switch
    {
        Relation.Equal => this & other,
        Relation.Less => this with { High = Math.Min(High, other.High - 1) },
        Relation.LessOrEqual => this with { High = Math.Min(High, other.High) },
        Relation.Greater => this with { Low = Math.Max(Low, other.Low + 1) },
        Relation.GreaterOrEqual => this with { Low = Math.Max(Low, other.Low) },
        _ => other.Low != other.High ? this : new(Low == other.Low ? Low + 1 : Low, High == other.Low ? High - 1 : High),
    };

    private static Interval Hull(long a, long b, long c, long d) =>
        new(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
}
