namespace Alan.Fuzzing.Generation;

/// <summary>A statement that only one language has: Alan's block, Cimple's cases, and Zeno's other loops and <c>try</c>.</summary>
internal sealed record Compound(string Opening, IReadOnlyList<Section> Sections, string Closing) : Statement;
