using Alan.Posix;

namespace Alan.Driver;

/// <summary>A program's input on Windows, with each CR LF given as LF. The runtime does the same.</summary>
internal sealed class TextInput(Stream input) : SequentialStream
{
    /// <summary>Whether the last read ended in a CR, which waits for the next.</summary>
    private bool _holdsReturn;

    /// <summary>The buffer must have room for two bytes.</summary>
    public override int Read(Span<byte> buffer)
    {
        var kept = 0;
        while (kept == 0)
        {
            var held = _holdsReturn ? 1 : 0;
            buffer[0] = (byte)'\r';
            var count = input.Read(buffer[held..]);
            _holdsReturn = false;
            if (count == 0)
                return held;

            _holdsReturn = buffer[held + count - 1] == '\r';
            var end = held + count - (_holdsReturn ? 1 : 0);
            for (var index = 0; index < end; index++)
            {
                if (buffer[index] != '\r' || buffer[index + 1] != '\n')
                    buffer[kept++] = buffer[index];
            }
        }

        return kept;
    }

    public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();
}
