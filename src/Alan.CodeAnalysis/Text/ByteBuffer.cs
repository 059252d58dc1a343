using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Alan.CodeAnalysis.Text;

/// <summary>A <see cref="StringBuilder"/> for bytes: machine code, and listings that go straight to a file as UTF-8.</summary>
internal sealed class ByteBuffer
{
    private const int LongestNumber = 20;

    private byte[] _bytes = new byte[256];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Span => _bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteBuffer Append(byte value)
    {
        Room(1)[0] = value;
        Length++;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteBuffer Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        Length += bytes.Length;
        return this;
    }

    public ByteBuffer Append(ReadOnlySpan<char> text)
    {
        // Many are one character, for which the encoder takes far longer.
        if (text is [var only] && char.IsAscii(only))
            return Append((byte)only);

        Length += Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetMaxByteCount(text.Length)));
        return this;
    }

    public ByteBuffer AppendDecimal(long number)
    {
        Utf8Formatter.TryFormat(number, Room(LongestNumber), out var written);
        Length += written;
        return this;
    }

    /// <summary>A number as it lies in memory.</summary>
    public void AppendBits<T>(T number) where T : unmanaged => Append(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in number)));

    public void Reserve(int size) => Room(size);

    /// <summary>Writes the bytes, and forgets them.</summary>
    public void MoveTo(Stream output)
    {
        output.Write(Span);
        Clear();
    }

    public override string ToString() => Encoding.UTF8.GetString(Span);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int size)
    {
        if (_bytes.Length - Length < size)
            Grow(size);
        return _bytes.AsSpan(Length);
    }

    private void Grow(int size) => Array.Resize(ref _bytes, Math.Max(2 * _bytes.Length, Length + size));
}
