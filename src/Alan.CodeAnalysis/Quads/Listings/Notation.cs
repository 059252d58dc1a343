using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>How a course writes quads.</summary>
internal abstract class Notation
{
    public abstract TemporaryNames CreateNames();

    public abstract IEnumerable<QuadLine> List(QuadProgram program, TemporaryNames temporaries);

    /// <summary>Writes the same lines as UTF-8, without keeping them.</summary>
    public virtual void Write(QuadProgram program, Stream output, CancellationToken cancellationToken)
    {
        var text = new ByteBuffer();
        foreach (var line in List(program, CreateNames()))
        {
            text.Append(line.Text);
            EndLine(text, output, cancellationToken);
        }

        text.MoveTo(output);
    }

    /// <summary>
    /// Whether the course's symbol table shows temporaries and quad numbers, and so comes from <see cref="ListFrames"/>.
    /// </summary>
    public virtual bool ListsFrames => false;

    public virtual IEnumerable<ListingLine> ListFrames(QuadProgram program) => [];

    protected static void EndLine(ByteBuffer text, Stream output, CancellationToken cancellationToken)
    {
        const int ChunkSize = 60_000;
        text.Append("\n"u8);
        if (text.Length < ChunkSize)
            return;
        cancellationToken.ThrowIfCancellationRequested();
        text.MoveTo(output);
    }
}
