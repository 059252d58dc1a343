using System.Globalization;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A program's input and output. Output is buffered, and flushed before the program waits for input.</summary>
internal sealed class ProgramStreams(Stream input, Stream output, long outputLimit)
{
    public const int End = -1;

    private readonly byte[] _input = new byte[4096];
    private int _inputPosition;
    private int _inputLength;

    /// <summary>A terminal can be read again after Ctrl-D, but the first end is final.</summary>
    private bool _hasInputEnded;

    private readonly byte[] _output = new byte[16384];
    private int _outputLength;

    /// <summary>How many more bytes the limit allows.</summary>
    private long _allowed = Math.Max(outputLimit, 0);

    /// <summary>Asked before each refill; when it says no, the input looks ended. So an endless one cannot outlast a limit.</summary>
    public Func<bool> MayRead { get; init; } = () => true;

    /// <summary>Whether something was left unwritten because of the limit.</summary>
    public bool IsOverLimit { get; private set; }

    /// <summary>How many bytes have been read, so that reading counts as work.</summary>
    public long BytesRead { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > _allowed)
        {
            IsOverLimit = true;
            bytes = bytes[..(int)_allowed];
        }

        _allowed -= bytes.Length;
        if (bytes.Length > _output.Length - _outputLength)
            Flush();
        if (bytes.TryCopyTo(_output.AsSpan(_outputLength)))
            _outputLength += bytes.Length;
        else
            output.Write(bytes);
    }

    public void Write(long number, string? format = null)
    {
        Span<byte> digits = stackalloc byte[24];
        number.TryFormat(digits, out var length, format, CultureInfo.InvariantCulture);
        Write(digits[..length]);
    }

    public void Flush()
    {
        if (_outputLength == 0)
            return;
        output.Write(_output, 0, _outputLength);
        output.Flush();
        _outputLength = 0;
    }

    public int Peek()
    {
        if (_inputPosition == _inputLength && !_hasInputEnded)
            Refill();
        return _inputPosition < _inputLength ? _input[_inputPosition] : End;
    }

    public int Next()
    {
        var next = Peek();
        if (next == End)
            return End;

        _inputPosition++;
        BytesRead++;
        return next;
    }

    /// <summary>Reads the next byte if it is the expected one.</summary>
    public bool TrySkip(char expected)
    {
        if (Peek() != expected)
            return false;

        Next();
        return true;
    }

    private void Refill()
    {
        Flush();
        _inputPosition = 0;
        _inputLength = MayRead() ? input.Read(_input) : 0;
        _hasInputEnded = _inputLength == 0;
    }
}
