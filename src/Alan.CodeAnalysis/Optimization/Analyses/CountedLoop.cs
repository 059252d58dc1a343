using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// An innermost loop whose counter moves by a fixed step towards a fixed bound. A linear index is at its extremes in the
/// first round and the last, so one test before the loop can stand for its checks in all rounds.
/// </summary>
/// <remarks><code>
/// while (Counter + Offset  Relation  Bound) { ... a[2 * Counter + k] ...;  Counter = Counter + Step; }
/// </code></remarks>
internal sealed record CountedLoop(Loop Loop, Variable Counter, LinearTerm Step, Relation Relation, LinearTerm Offset, LinearTerm Bound)
{
    /// <summary>The checks that the test stands for, and the arithmetic that it shows not to wrap.</summary>
    public required List<LinearQuad> Quads { get; init; }

    public bool CountsUp => Relation == Relation.NotEqual ? Step.Known == 1 : Relation is Relation.Less or Relation.LessOrEqual;
}
