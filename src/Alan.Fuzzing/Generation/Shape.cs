namespace Alan.Fuzzing.Generation;

/// <summary>
/// A type: a scalar, an array of one or two dimensions, or a pointer to either. An open array has at least its length.
/// </summary>
internal sealed record Shape(Scalar Scalar, int Length = 0, int RowLength = 0, bool IsOpen = false, bool IsPointer = false)
{
    public static Shape Int { get; } = new(Scalar.Int);

    public bool IsScalar => Length == 0 && !IsPointer;

    public int[] Sizes => Length == 0 ? [] : RowLength == 0 ? [Length] : [Length, RowLength];

    public Shape Element => new(Scalar, RowLength);

    public bool Accepts(Shape other) =>
        this == other || IsOpen && other is { Length: > 0, IsPointer: false } && other.Element == Element;
}
