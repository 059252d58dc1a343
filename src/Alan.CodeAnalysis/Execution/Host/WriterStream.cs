using System.Text;
using Alan.Posix;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Gives a writer the text of some UTF-8. A character may come in pieces, and what is no character becomes U+FFFD.</summary>
internal sealed class WriterStream(TextWriter writer) : SequentialStream
{
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();

    public override bool CanRead => false;

    public override bool CanWrite => true;

    public override int Read(Span<byte> buffer) => throw new NotSupportedException();

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var characters = new char[Encoding.UTF8.GetMaxCharCount(buffer.Length)];
        writer.Write(characters, 0, _decoder.GetChars(buffer, characters, flush: false));
    }

    public override void Flush() => writer.Flush();
}
