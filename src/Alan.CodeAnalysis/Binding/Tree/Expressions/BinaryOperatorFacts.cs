namespace Alan.CodeAnalysis.Binding;

/// <summary>The sets of binary operators.</summary>
internal static class BinaryOperatorFacts
{
    public static bool IsArithmetic(this BinaryOperator op) => op
        is BinaryOperator.Add or BinaryOperator.Subtract or BinaryOperator.Multiply
        or BinaryOperator.Divide or BinaryOperator.WholeDivide or BinaryOperator.Remainder;

    public static bool IsComparison(this BinaryOperator op) => op
        is BinaryOperator.Equal or BinaryOperator.NotEqual
        or BinaryOperator.Less or BinaryOperator.LessOrEqual or BinaryOperator.Greater or BinaryOperator.GreaterOrEqual;

    public static bool ShortCircuits(this BinaryOperator op) => op is BinaryOperator.AndAlso or BinaryOperator.OrElse;

    /// <summary>Whether its result is a truth value, whatever the type of its operands.</summary>
    public static bool GivesTruthValue(this BinaryOperator op) => op.IsComparison() || op.ShortCircuits();

    /// <summary>The operator that gives the same result, but always evaluates both operands.</summary>
    public static BinaryOperator WithoutShortCircuit(this BinaryOperator op) => op switch
    {
        BinaryOperator.AndAlso => BinaryOperator.And,
        BinaryOperator.OrElse => BinaryOperator.Or,
        _ => op,
    };
}
