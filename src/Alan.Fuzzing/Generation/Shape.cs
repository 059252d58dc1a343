namespace Alan.Fuzzing.Generation;

/// <summary>A type: a scalar, an array of one or two dimensions, or a pointer to either. An open array has at least its length.</summary>
internal sealed record Shape(Scalar Scalar, int Length = 0, int RowLength = 0, bool IsOpen = false, bool IsPointer = false)
{
    public static Shape Int { get; } = new(Scalar.Int);

    public static Shape Text { get; } = new(Scalar.Text);

    public bool IsArray => Length > 0 && !IsPointer;

    public bool IsScalar => Length == 0 && !IsPointer;

    /// <summary>Whether it is an array of one dimension.</summary>
    public bool IsVector => IsArray && RowLength == 0;

    public int[] Sizes => [.. new[] { Length, RowLength }.Where(size => size > 0)];

    public Shape Element => new(Scalar, RowLength);

    /// <summary>What a pointer points to.</summary>
    public Shape Target => this with { IsPointer = false };

    public bool Accepts(Shape other) =>
        this == other || (IsOpen && other.IsArray && other.Length >= Length && other.Element == Element);
}
