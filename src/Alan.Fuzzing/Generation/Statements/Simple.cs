namespace Alan.Fuzzing.Generation;

/// <summary>A statement that fits a line, without any semicolon.</summary>
internal sealed record Simple(string Text) : Statement;
