namespace Alan.Tests.Planted;

internal abstract record Statement;

internal sealed record Block(List<Statement> Statements) : Statement;

internal sealed record Assignment(Expression Target, Expression Value) : Statement;

internal sealed record CallStatement(Call Call) : Statement;

internal sealed record IfStatement(Expression Condition, Statement Then, Statement Else) : Statement;

internal sealed record WhileStatement(Expression Condition, Statement Body) : Statement;

internal sealed record ReturnStatement(Expression Value) : Statement;
