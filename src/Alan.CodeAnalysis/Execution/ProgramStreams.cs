using System.Globalization;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A program's input and output. Output is buffered, and flushed before the program waits for input.</summary>
internal sealed class ProgramStreams(Stream input, Stream output, long outputLimit)
{
    public const int End = -1;

    private const int InputBufferSize = 4096;
    private const int OutputBufferSize = 16384;

    // Many a hosted program never reads or writes, so the buffers are made when they are first needed.
    private byte[] _input = [];
    private int _inputPosition;
    private int _inputLength;

    /// <summary>A terminal can be read again after Ctrl-D, but the first end is final.</summary>
    private bool _hasInputEnded;

    /// <summary>A read that cancellation has left waiting. What it brings is for the next one.</summary>
    private Task<int>? _pendingRead;

    private byte[] _output = [];
    private int _outputLength;

    /// <summary>How many more bytes the limit allows.</summary>
    private long _allowed = Math.Max(outputLimit, 0);

    /// <summary>Asked before each refill; when it says no, the input looks ended. So an endless one cannot outlast a limit.</summary>
    public Func<bool> MayRead { get; init; } = () => true;

    /// <summary>Ends a read that blocks.</summary>
    public CancellationToken CancellationToken { get; set; }

    /// <summary>Whether a read has met the end of the input.</summary>
    public bool HasInputEnded => _hasInputEnded;

    /// <summary>The length of an input that can seek.</summary>
    public long InputLength => input.Length;

    /// <summary>Whether something was left unwritten because of the limit.</summary>
    public bool IsOverLimit { get; private set; }

    /// <summary>How many bytes have been read, so that reading counts as work.</summary>
    public long BytesRead { get; private set; }

    /// <summary>Lets the limit on output count afresh.</summary>
    public void RenewLimit()
    {
        _allowed = Math.Max(outputLimit, 0);
        IsOverLimit = false;
    }

    /// <summary>Goes back to where <see cref="BytesRead"/> had some value. The input must be able to seek.</summary>
    public void Rewind(long position)
    {
        input.Position = position;
        BytesRead = position;
        _inputPosition = 0;
        _inputLength = 0;
        _hasInputEnded = false;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (_output.Length == 0)
            _output = new byte[OutputBufferSize];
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

        // If the stream throws, a later call must not write the same bytes again.
        var length = _outputLength;
        _outputLength = 0;
        output.Write(_output, 0, length);
        output.Flush();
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
        if (_input.Length == 0)
            _input = new byte[InputBufferSize];

        // An interruption is not the end: an instance may be called again.
        var length = MayRead() ? Read() : null;
        _inputPosition = 0;
        _inputLength = length ?? 0;
        _hasInputEnded = length == 0;
    }

    // Null if it is cancelled. Not every stream obeys a token, so another thread does the waiting.
    private int? Read()
    {
        var mayBlock = !input.CanSeek && input != Stream.Null && !OperatingSystem.IsBrowser();
        if (_pendingRead is null && !(mayBlock && CancellationToken.CanBeCanceled))
            return input.Read(_input);

        _pendingRead ??= Task.Run(() => input.Read(_input));
        try
        {
            Task.WaitAny([_pendingRead], CancellationToken);
        }
        catch (OperationCanceledException)
        {
            return null;
        }

        var finished = _pendingRead;
        _pendingRead = null;
        return finished.GetAwaiter().GetResult();
    }
}
