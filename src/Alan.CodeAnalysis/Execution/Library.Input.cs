using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Execution;

// The routines that read. Those named Read take whatever the input holds; those named Scan fail on what is malformed.
internal sealed partial class Library
{
    /// <summary>A number stops growing here, where it is too large for an int with either sign.</summary>
    private const long TooLargeForInt = 1L << 32;

    private bool IsAtEnd => streams.Peek() == ProgramStreams.End;

    private bool IsAtDigit => streams.Peek() is >= '0' and <= '9';

    private bool IsAtBlank => streams.Peek() is ' ' or '\t' or '\r';

    private bool IsAtSpace => IsAtBlank || streams.Peek() == '\n';

    private static bool EndsLine(int next) => next is ProgramStreams.End or '\n';

    private int BadInput() => Fail(new Fault(RuntimeError.BadInput));

    private int NextDigit() => streams.Next() - '0';

    /// <summary>Skips white space and a sign, and returns that sign as 1 or -1.</summary>
    private int ReadSign()
    {
        while (IsAtSpace)
            streams.Next();
        if (streams.TrySkip('-'))
            return -1;

        streams.TrySkip('+');
        return 1;
    }

    /// <summary>Skips what is left of a word, and says whether there was anything.</summary>
    private bool SkipRestOfWord()
    {
        var hasSkipped = false;
        while (!IsAtEnd && !IsAtSpace)
        {
            streams.Next();
            hasSkipped = true;
        }

        return hasSkipped;
    }

    private int ReadChar() => IsAtEnd ? 0 : streams.Next();

    private int ReadInteger()
    {
        var sign = ReadSign();
        var magnitude = 0;
        while (IsAtDigit)
            magnitude = magnitude * 10 + NextDigit();

        // A number that is last on its line takes the line end with it.
        while (IsAtBlank)
            streams.Next();
        streams.TrySkip('\n');
        return sign * magnitude;
    }

    /// <summary>Reads a line into at most <paramref name="capacity"/> bytes, of which the last is a 0.</summary>
    private void ReadBytes(int capacity, Span<byte> text)
    {
        for (var stored = 0; stored < capacity; stored++)
        {
            if (stored == text.Length)
            {
                Overrun(text.Length);
                return;
            }

            var isFull = stored == capacity - 1;
            var next = isFull ? ProgramStreams.End : streams.Next();
            if (EndsLine(next))
            {
                text[stored] = 0;
                return;
            }

            text[stored] = (byte)next;
        }
    }

    private int ScanChar() => IsAtEnd ? BadInput() : streams.Next();

    private int ScanInteger()
    {
        var sign = ReadSign();
        var hasDigits = IsAtDigit;
        var magnitude = 0L;
        while (IsAtDigit)
            magnitude = Math.Min(magnitude * 10 + NextDigit(), TooLargeForInt);

        var hasJunk = SkipRestOfWord();
        var value = sign * magnitude;
        return hasDigits && !hasJunk && value == (int)value ? (int)value : BadInput();
    }

    private double ScanReal()
    {
        var sign = ReadSign();
        var hasDigits = IsAtDigit;
        var digits = 0.0;
        while (IsAtDigit)
            digits = digits * 10 + NextDigit();

        var scale = 1.0;
        if (streams.TrySkip('.'))
        {
            // A point needs digits on both sides.
            hasDigits &= IsAtDigit;
            while (IsAtDigit)
            {
                digits = digits * 10 + NextDigit();
                scale *= 10;
            }
        }

        var hasJunk = SkipRestOfWord();
        var value = sign * digits / scale;
        return hasDigits && !hasJunk && double.IsFinite(value) ? value : BadInput();
    }

    /// <summary>Reads a line as a new string, and returns its number.</summary>
    private int ScanString()
    {
        if (IsAtEnd)
            return BadInput();

        var bytes = ImmutableArray.CreateBuilder<byte>();
        while (strings.HasRoomFor(bytes.Count))
        {
            var next = streams.Next();
            if (EndsLine(next))
                return strings.Add(bytes.ToImmutable());
            bytes.Add((byte)next);
        }

        return Fail(Fault.Stop(RunStatus.MemoryLimit));
    }
}
