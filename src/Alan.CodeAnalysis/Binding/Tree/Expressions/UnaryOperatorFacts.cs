namespace Alan.CodeAnalysis.Binding;

/// <summary>The sets of unary operators.</summary>
internal static class UnaryOperatorFacts
{
    public static bool ChangesOperand(this UnaryOperator op) => op is UnaryOperator.Increment or UnaryOperator.Decrement;

    public static bool GivesPlace(this UnaryOperator op) => op == UnaryOperator.Dereference || op.ChangesOperand();
}
