namespace Alan.Fuzzing.Generation;

internal enum Scalar
{
    Int,
    Byte,
    Bool,
    Real,
    String,
}
