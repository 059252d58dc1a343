namespace Alan.CodeAnalysis.Lowering;

/// <summary>A place that a jump can name before its block exists. It comes from a <see cref="BlockBuilder"/>.</summary>
internal readonly record struct Label(int Number);
