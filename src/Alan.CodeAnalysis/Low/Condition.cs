namespace Alan.CodeAnalysis.Low;

/// <summary>How two values are compared. With a NaN, only <see cref="Ne"/> holds.</summary>
internal enum Condition : byte
{
    None,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,

    /// <summary>Less, as unsigned integers.</summary>
    Below,
}
