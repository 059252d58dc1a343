namespace Alan.CodeAnalysis.Binding;

/// <summary>What a <see cref="BoundBinary"/> does.</summary>
public enum BinaryOperator
{
    /// <summary>Addition.</summary>
    Add,

    /// <summary>Subtraction.</summary>
    Subtract,

    /// <summary>Multiplication.</summary>
    Multiply,

    /// <summary>Division: truncated for integers, and the IEEE quotient for reals.</summary>
    Divide,

    /// <summary>Division truncated towards zero, for reals too.</summary>
    WholeDivide,

    /// <summary>The remainder, with the sign of the dividend.</summary>
    Remainder,

    /// <summary>Whether both operands are true or nonzero. Both are evaluated.</summary>
    And,

    /// <summary>Whether either operand is true or nonzero. Both are evaluated.</summary>
    Or,

    /// <summary>Conjunction that skips its right operand when the left is false.</summary>
    AndAlso,

    /// <summary>Disjunction that skips its right operand when the left is true.</summary>
    OrElse,

    /// <summary>Equal.</summary>
    Equal,

    /// <summary>Not equal.</summary>
    NotEqual,

    /// <summary>Less.</summary>
    Less,

    /// <summary>Less or equal.</summary>
    LessOrEqual,

    /// <summary>Greater.</summary>
    Greater,

    /// <summary>Greater or equal.</summary>
    GreaterOrEqual,
}
