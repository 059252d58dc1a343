using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>A quad of a counted loop whose index, or whose own value, is linear in the counter.</summary>
/// <param name="Quad">An <see cref="Opcode.Element"/>, or arithmetic.</param>
/// <param name="Term">The index, or the value.</param>
/// <param name="IsAfterTest">Whether it runs only in rounds that have passed the loop's test.</param>
/// <param name="IsConditional">Whether some rounds pass it by.</param>
internal readonly record struct LinearQuad(Quad Quad, LinearTerm Term, bool IsAfterTest, bool IsConditional)
{
    public bool IsIndex => Quad.Opcode == Opcode.Element;
}
