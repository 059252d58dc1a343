namespace Alan.Fuzzing.Generation;

/// <summary>Statements under a condition or a heading.</summary>
internal sealed record Section(string Heading, List<Statement> Body);
