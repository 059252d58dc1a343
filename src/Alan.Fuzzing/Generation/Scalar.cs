namespace Alan.Fuzzing.Generation;

internal enum Scalar
{
    Int,

    /// <summary>Zeno's <c>char</c> too.</summary>
    Byte,
    Bool,
    Real,

    /// <summary>Zeno's string; in Alan and Dana, an array of bytes that always holds a short string.</summary>
    Text,
}
