namespace Alan.CodeAnalysis.Execution;

/// <summary>What the steps that rework a routine's instructions must know of an <see cref="Operation"/>.</summary>
internal enum OperationCategory
{
    /// <summary>It computes or loads four bytes, and can as well put them in any other slot.</summary>
    Word,

    /// <summary>A conditional jump that can be negated.</summary>
    IntegerBranch,

    /// <summary>Any other jump within a routine.</summary>
    OtherJump,

    Other,
}
