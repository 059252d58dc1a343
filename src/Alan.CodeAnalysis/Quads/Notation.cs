namespace Alan.CodeAnalysis.Quads;

/// <summary>How a course writes quads.</summary>
internal abstract class Notation
{
    public abstract IEnumerable<QuadLine> List(QuadProgram program);
}
