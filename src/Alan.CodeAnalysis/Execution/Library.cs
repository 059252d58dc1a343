using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>The library routines, as the interpreter runs them. The C runtime has the same for compiled programs.</summary>
internal sealed partial class Library(ProgramStreams streams, StringHeap strings)
{
    /// <summary>What a routine returns once it has set <see cref="Failure"/>.</summary>
    private const int Failed = -1;

    /// <summary>Why the latest routine failed; null if it did not.</summary>
    public Fault? Failure { get; private set; }

    /// <summary>How many bytes the string routines have gone over, so that they count as work.</summary>
    public long BytesScanned { get; private set; }

    public static bool ReadsInput(Builtin builtin) => builtin switch
    {
        Builtin.ReadInteger or Builtin.ReadByte or Builtin.ReadChar or Builtin.ReadBytes => true,
        Builtin.ScanInteger or Builtin.ScanReal or Builtin.ScanChar or Builtin.ScanString => true,
        Builtin.WriteInteger or Builtin.WriteByte or Builtin.WriteChar or Builtin.WriteBytes => false,
        Builtin.WriteLine or Builtin.WriteResult or Builtin.WriteReal or Builtin.WriteString => false,
        Builtin.Strlen or Builtin.Strcmp or Builtin.Strcpy or Builtin.Strcat => false,
        _ => throw Unhandled.Member(builtin),
    };

    /// <summary>Runs a routine on a scalar and up to two arrays. The scalar and the result are the bits of slots.</summary>
    public long Run(Builtin builtin, long scalar, Span<byte> first, Span<byte> second)
    {
        Failure = null;
        switch (builtin)
        {
            case Builtin.WriteInteger or Builtin.WriteByte:
                streams.Write((int)scalar);
                return 0;
            case Builtin.WriteLine:
                WriteLine((int)scalar);
                return 0;
            case Builtin.WriteResult:
                streams.Write("Result: "u8);
                WriteLine((int)scalar);
                return 0;
            case Builtin.WriteChar:
                streams.Write([(byte)scalar]);
                return 0;
            case Builtin.WriteBytes:
                WriteBytes(first);
                return 0;
            case Builtin.WriteString:
                streams.Write(StringOf((int)scalar));
                return 0;
            case Builtin.WriteReal:
                WriteReal(BitConverter.Int64BitsToDouble(scalar));
                return 0;

            case Builtin.ReadInteger:
                return ReadInteger();
            case Builtin.ReadByte:
                return (byte)ReadInteger();
            case Builtin.ReadChar:
                return ReadChar();
            case Builtin.ReadBytes:
                ReadBytes((int)scalar, first);
                return 0;
            case Builtin.ScanInteger:
                return ScanInteger();
            case Builtin.ScanReal:
                return BitConverter.DoubleToInt64Bits(ScanReal());
            case Builtin.ScanChar:
                return ScanChar();
            case Builtin.ScanString:
                return ScanString();

            case Builtin.Strlen:
                return Measure(first);
            case Builtin.Strcmp:
                return Compare(first, second);
            case Builtin.Strcpy:
                CopyString(first, 0, second);
                return 0;
            case Builtin.Strcat:
                AppendString(first, second);
                return 0;
            default:
                throw Unhandled.Member(builtin);
        }
    }

    public ReadOnlySpan<byte> StringOf(int number)
    {
        var bytes = strings[number];
        BytesScanned += bytes.Length;
        return bytes;
    }

    private int Fail(Fault fault)
    {
        Failure = fault;
        return Failed;
    }

    private int Overrun(int length) => Fail(new Fault(RuntimeError.ArrayOverrun, Length: length));

    private int Measure(ReadOnlySpan<byte> text)
    {
        var length = text.IndexOf((byte)0);
        BytesScanned += length;
        return length >= 0 ? length : Overrun(text.Length);
    }

    private int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        var shorter = Math.Min(left.Length, right.Length);
        for (var i = 0; i < shorter; i++)
        {
            if (left[i] != right[i] || left[i] == 0)
                return Math.Sign(left[i] - right[i]);
            BytesScanned++;
        }

        return Overrun(shorter);
    }

    private void AppendString(Span<byte> target, ReadOnlySpan<byte> source)
    {
        var end = Measure(target);
        if (end != Failed)
            CopyString(target, end, source);
    }

    private void CopyString(Span<byte> target, int offset, ReadOnlySpan<byte> source)
    {
        var length = Measure(source);
        if (length == Failed)
            return;

        var withFinalZero = source[..(length + 1)];
        if (!withFinalZero.TryCopyTo(target[offset..]))
            Overrun(target.Length);
    }
}
