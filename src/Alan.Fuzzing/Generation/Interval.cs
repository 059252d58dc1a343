namespace Alan.Fuzzing.Generation;

/// <summary>The values that a number can have, both ends included.</summary>
internal readonly record struct Interval(long Low, long High)
{
    public static Interval AnyInt { get; } = new(int.MinValue, int.MaxValue);

    public static Interval AnyByte { get; } = new(byte.MinValue, byte.MaxValue);

    public long Count => High - Low + 1;

    /// <summary>The greatest absolute value.</summary>
    public long Magnitude => Math.Max(High, -Low);

    public Interval Negated => new(-High, -Low);

    public bool Contains(Interval other) => Low <= other.Low && other.High <= High;

    public Interval Union(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>The results of an operator. For a division, neither operand may be negative, and the right one is not zero.</summary>
    public Interval Apply(Operator op, Interval right) => op switch
    {
        Operator.Add => new(Low + right.Low, High + right.High),
        Operator.Subtract => new(Low - right.High, High - right.Low),
        Operator.Multiply => Spanning(Low * right.Low, Low * right.High, High * right.Low, High * right.High),
        Operator.Divide => new(Low / right.High, High / right.Low),
        Operator.Remainder => new(0, Math.Min(High, right.High - 1)),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    private static Interval Spanning(params long[] values) => new(values.Min(), values.Max());
}
