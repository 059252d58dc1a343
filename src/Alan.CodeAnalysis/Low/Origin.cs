using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low;

/// <summary>The source of a function.</summary>
/// <param name="Routine">Its routine.</param>
/// <param name="Variables">What its <see cref="Op.Describe"/> instructions number.</param>
internal sealed record Origin(Routine Routine, IReadOnlyList<Variable> Variables);
