namespace Alan.Fuzzing.Generation;

/// <summary>A routine as its callers see it.</summary>
internal sealed record Signature(string Name, IReadOnlyList<Slot> Parameters, Shape? Result, Signature? Parent);
