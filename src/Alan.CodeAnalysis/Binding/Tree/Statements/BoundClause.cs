namespace Alan.CodeAnalysis.Binding;

/// <summary>A condition and what runs if it holds.</summary>
/// <param name="Condition">The condition.</param>
/// <param name="Body">What it guards.</param>
public readonly record struct BoundClause(BoundExpression Condition, BoundStatement Body);
