namespace Alan.Fuzzing.Generation;

/// <summary>How tightly the outermost operator of an expression binds.</summary>
internal enum Tightness
{
    Loose,
    Sum,
    Product,
    Atom,
}
