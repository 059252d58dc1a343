using System.Collections.Immutable;
using System.Diagnostics;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// The library routines, as the interpreter runs them. <c>Alan.Runtime.c</c> has the same for compiled programs.
/// One that fails sets <see cref="Failure"/>.
/// </summary>
internal sealed class Library(ProgramStreams streams, List<ImmutableArray<byte>> strings, long stringMemory)
{
    private long _stringMemory = stringMemory;

    public Fault? Failure { get; set; }

    /// <summary>How many bytes the string routines have gone over, so that they count as work.</summary>
    public long BytesScanned { get; private set; }

    /// <summary>Runs a routine on a number and up to two arrays, and returns its result as the bits of a slot.</summary>
    public long Run(Builtin builtin, long value, Span<byte> first, Span<byte> second)
    {
        switch (builtin)
        {
            case Builtin.WriteInteger or Builtin.WriteByte or Builtin.WriteLine or Builtin.WriteResult:
                streams.Write(builtin == Builtin.WriteResult ? "Result: "u8 : []);
                streams.Write((int)value);
                streams.Write(builtin is Builtin.WriteLine or Builtin.WriteResult ? "\n"u8 : []);
                break;
            case Builtin.WriteChar:
                streams.Write([(byte)value]);
                break;
            case Builtin.WriteBytes:
                streams.Write(first[..Math.Max(Measure(first), 0)]);
                break;
            case Builtin.WriteString:
                streams.Write(StringOf((int)value));
                break;
            case Builtin.WriteReal:
                WriteReal(BitConverter.Int64BitsToDouble(value));
                break;
            case Builtin.ReadBytes:
                ReadBytes((int)value, first);
                break;
            case Builtin.Strcpy or Builtin.Strcat:
                CopyString(first, builtin == Builtin.Strcat ? Measure(first) : 0, second);
                break;
            default:
                return Evaluate(builtin, first, second);
        }

        return 0;
    }

    // A dangling pointer can make any number look like a string.
    public ReadOnlySpan<byte> StringOf(int number)
    {
        var bytes = (uint)number < strings.Count ? strings[number].AsSpan() : [];
        BytesScanned += bytes.Length;
        return bytes;
    }

    private static bool IsBlank(int c) => c is ' ' or '\t' or '\r';

    private static bool IsSpace(int c) => IsBlank(c) || c == '\n';

    private bool AtDigit => streams.Peek() is >= '0' and <= '9';

    private long Evaluate(Builtin builtin, Span<byte> first, Span<byte> second) => builtin switch
    {
        Builtin.ReadInteger => ReadInteger(),
        Builtin.ReadByte => (byte)ReadInteger(),
        Builtin.ReadChar => Math.Max(streams.Next(), 0),
        Builtin.ScanInteger => ScanInteger(),
        Builtin.ScanReal => BitConverter.DoubleToInt64Bits(ScanReal()),
        Builtin.ScanChar or Builtin.ScanString when streams.Peek() == ProgramStreams.End => Fail(new(RuntimeError.BadInput)),
        Builtin.ScanChar => streams.Next(),
        Builtin.ScanString => ScanString(),
        Builtin.Strlen => Measure(first),
        Builtin.Strcmp => Compare(first, second),
        _ => throw new UnreachableException(),
    };

    private int Fail(Fault fault)
    {
        Failure = fault;
        return -1;
    }

    private int Overrun(int length) => Fail(new(RuntimeError.ArrayOverrun, Length: length));

    private int Measure(ReadOnlySpan<byte> text)
    {
        var length = text.IndexOf((byte)0);
        BytesScanned += length;
        return length >= 0 ? length : Overrun(text.Length);
    }

    private int Compare(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        var shorter = Math.Min(a.Length, b.Length);
        for (var i = 0; i < shorter; i++, BytesScanned++)
        {
            if (a[i] != b[i] || a[i] == 0)
                return Math.Sign(a[i] - b[i]);
        }

        return Overrun(shorter);
    }

    private void CopyString(Span<byte> target, int offset, ReadOnlySpan<byte> source)
    {
        if (offset >= 0 && Measure(source) is >= 0 and var length && !source[..(length + 1)].TryCopyTo(target[offset..]))
            Overrun(target.Length);
    }

    private void ReadBytes(int most, Span<byte> text)
    {
        for (var stored = 0; stored < most; stored++)
        {
            if (stored == text.Length)
            {
                Overrun(text.Length);
                return;
            }

            var next = stored == most - 1 ? ProgramStreams.End : streams.Next();
            text[stored] = (byte)(next is ProgramStreams.End or '\n' ? 0 : next);
            if (next is ProgramStreams.End or '\n')
                return;
        }
    }

    // Returns whether there was a minus sign.
    private bool SkipToDigits()
    {
        while (IsSpace(streams.Peek()))
            streams.Next();
        return streams.Peek() is '+' or '-' && streams.Next() == '-';
    }

    // Consumes the rest of a word, and returns whether there was none.
    private bool EndsWord()
    {
        var wasOver = true;
        for (; streams.Peek() is not ProgramStreams.End and var next && !IsSpace(next); wasOver = false)
            streams.Next();
        return wasOver;
    }

    private int ReadInteger()
    {
        var (isNegative, value) = (SkipToDigits(), 0);
        while (AtDigit)
            value = value * 10 + (streams.Next() - '0');
        while (IsBlank(streams.Peek()))
            streams.Next();
        if (streams.Peek() == '\n')
            streams.Next();
        return isNegative ? -value : value;
    }

    private int ScanInteger()
    {
        var (isNegative, hasDigits, value) = (SkipToDigits(), AtDigit, 0L);
        while (AtDigit)
            value = Math.Min(value * 10 + (streams.Next() - '0'), 1L << 32);
        value = isNegative ? -value : value;
        return EndsWord() && hasDigits && value == (int)value ? (int)value : Fail(new(RuntimeError.BadInput));
    }

    private double ScanReal()
    {
        var (isNegative, isValid, digits, scale) = (SkipToDigits(), AtDigit, 0.0, 1.0);
        while (AtDigit)
            digits = digits * 10 + (streams.Next() - '0');
        if (streams.Peek() == '.')
        {
            streams.Next();
            for (isValid &= AtDigit; AtDigit; scale *= 10)
                digits = digits * 10 + (streams.Next() - '0');
        }

        return EndsWord() && isValid && double.IsFinite(digits / scale)
            ? (isNegative ? -digits : digits) / scale
            : Fail(new(RuntimeError.BadInput));
    }

    private int ScanString()
    {
        const int Overhead = 32;
        var bytes = ImmutableArray.CreateBuilder<byte>();
        for (_stringMemory -= Overhead; _stringMemory >= 0
            && streams.Next() is not (ProgramStreams.End or '\n') and var next; _stringMemory--)
            bytes.Add((byte)next);
        strings.Add(bytes.ToImmutable());
        return _stringMemory >= 0 ? strings.Count - 1 : Fail(Fault.Stop(RunStatus.MemoryLimit));
    }

    private void WriteReal(double x)
    {
        streams.Write(x < 0 ? "-"u8 : []);
        if (!double.IsFinite(x))
        {
            streams.Write(double.IsNaN(x) ? "nan"u8 : "inf"u8);
            return;
        }

        var (size, exponent) = (Math.Abs(x), 0);
        for (var isHuge = size >= 1e18; isHuge && size >= 9.9999995; exponent++)
            size /= 10;
        var fraction = ((long)((size - (long)size) * 2000000.0) + 1) / 2;
        streams.Write((long)size + fraction / 1000000);
        streams.Write("."u8);
        streams.Write(fraction % 1000000, "D6");
        if (exponent > 0)
        {
            streams.Write("e+"u8);
            streams.Write(exponent);
        }
    }
}
