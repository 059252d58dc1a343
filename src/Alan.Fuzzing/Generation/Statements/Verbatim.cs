namespace Alan.Fuzzing.Generation;

/// <summary>Lines that are written as they are.</summary>
internal sealed record Verbatim(IReadOnlyList<string> Lines) : Statement;
