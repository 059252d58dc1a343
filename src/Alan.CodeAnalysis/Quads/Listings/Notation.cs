using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>How a course writes quads.</summary>
internal abstract class Notation
{
    public abstract TemporaryNames CreateNames();

    public abstract IEnumerable<QuadLine> List(QuadProgram program, TemporaryNames temporaries);

    /// <summary>
    /// Whether the course's symbol table shows temporaries and quad numbers, and so comes from <see cref="ListFrames"/>.
    /// </summary>
    public virtual bool ListsFrames => false;

    public virtual IEnumerable<ListingLine> ListFrames(QuadProgram program) => [];
}
