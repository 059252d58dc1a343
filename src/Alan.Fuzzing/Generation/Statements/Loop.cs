namespace Alan.Fuzzing.Generation;

/// <summary>A loop that tests before each round. Only Dana writes its name.</summary>
internal sealed record Loop(Term Condition, List<Statement> Body, string? Name = null) : Statement;
