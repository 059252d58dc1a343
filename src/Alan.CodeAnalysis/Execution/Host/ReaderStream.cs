using System.Text;
using Alan.Posix;

namespace Alan.CodeAnalysis.Execution;

/// <summary>The text of a reader, as UTF-8. A read ends with its line, so that it waits for no more than a person has typed.</summary>
internal sealed class ReaderStream(TextReader reader) : SequentialStream
{
    /// <summary>The most that one more character can bring, with a lone surrogate before it.</summary>
    private const int LongestEncoding = 6;

    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();

    public override bool CanRead => true;

    public override bool CanWrite => false;

    public override int Read(Span<byte> buffer)
    {
        var length = 0;
        while (buffer.Length - length >= LongestEncoding)
        {
            var next = reader.Read();
            var isEnd = next < 0;
            length += _encoder.GetBytes(isEnd ? [] : [(char)next], buffer[length..], flush: isEnd);
            if (isEnd || next == '\n')
                break;
        }

        return length;
    }

    public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();
}
