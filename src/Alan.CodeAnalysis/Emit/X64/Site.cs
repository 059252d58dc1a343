namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>A call that a run-time error mentions, by the address to which it returns.</summary>
/// <param name="Symbol">What that address is counted from.</param>
/// <param name="Offset">How many bytes further on it is.</param>
/// <param name="Mention">What is said of it.</param>
internal readonly record struct Site(int Symbol, int Offset, Mention Mention);
