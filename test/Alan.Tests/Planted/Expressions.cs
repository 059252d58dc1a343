namespace Alan.Tests.Planted;

internal enum Operator
{
    Add, Subtract, Multiply, Divide, Remainder,
    Equal, NotEqual, Less, Greater, LessOrEqual, GreaterOrEqual,
    And, Or,
}

/// <summary>An expression or a condition. The checker fills in types and what names mean.</summary>
internal abstract record Expression
{
    public DataType Type { get; set; }
    public bool IsParenthesized { get; set; }
    public bool IsLValue => this is NameUse or Element or Literal;
}

internal sealed record Constant(long Value) : Expression;

internal sealed record Literal(string Text) : Expression;

internal sealed record NameUse(string Name) : Expression
{
    public Variable Variable { get; set; }
}

internal sealed record Element(Expression Array, Expression Index) : Expression;

internal sealed record Call(string Name, List<Expression> Arguments) : Expression
{
    public Function Function { get; set; }
}

internal sealed record Signed(bool IsMinus, Expression Operand) : Expression;

internal sealed record Arithmetic(Operator Operator, Expression Left, Expression Right) : Expression;

internal sealed record Comparison(Operator Operator, Expression Left, Expression Right) : Expression;

internal sealed record Logical(Operator Operator, Expression Left, Expression Right) : Expression;

internal sealed record Negation(Expression Operand) : Expression;

internal sealed record Truth(bool Value) : Expression;
