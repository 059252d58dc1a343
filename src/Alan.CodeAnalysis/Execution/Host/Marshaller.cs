using System.Runtime.InteropServices;
using System.Text;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Copies values between .NET and an interpreter's memory. <see cref="HostTypes"/> has said that their types agree.</summary>
internal readonly ref struct Marshaller(Span<byte> memory, StringHeap strings)
{
    private const int StringSize = 8;

    private readonly Span<byte> _memory = memory;

    /// <summary>The bytes that an array or a string takes as an array of some type.</summary>
    public static long SizeOf(object value, TypeSymbol array) =>
        value is string text ? Encoding.UTF8.GetByteCount(text) + 1 : ((Array)value).LongLength * array.Cell.Size;

    public T Read<T>(Region region)
    {
        // The commonest type takes no box: the compiler removes this one.
        if (typeof(T) == typeof(int))
            return (T)(object)MemoryMarshal.Read<int>(BytesOf(region));
        return (T)Read(region, typeof(T) == typeof(object) ? HostTypes.Natural(region.Type)! : typeof(T));
    }

    public object Read(Region region, Type type)
    {
        var bytes = BytesOf(region);
        return type switch
        {
            _ when type == typeof(int) => MemoryMarshal.Read<int>(bytes),
            _ when type == typeof(byte) => bytes[0],
            _ when type == typeof(char) => (char)bytes[0],
            _ when type == typeof(bool) => bytes.ContainsAnyExcept((byte)0),
            _ when type == typeof(double) => MemoryMarshal.Read<double>(bytes),
            _ when type == typeof(string) => region.Type.IsArray ? TextUpToZero(bytes) : StringAt(bytes),
            _ when type == typeof(int[]) => MemoryMarshal.Cast<byte, int>(bytes).ToArray(),
            _ when type == typeof(byte[]) => bytes.ToArray(),
            _ when type == typeof(bool[]) => Array.ConvertAll(bytes.ToArray(), cell => cell != 0),
            _ when type == typeof(double[]) => MemoryMarshal.Cast<byte, double>(bytes).ToArray(),
            _ when type == typeof(string[]) => StringsAt(bytes),
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };
    }

    /// <summary>Copies a region over an array of its size.</summary>
    public void ReadInto(Region region, Array array) => ((Array)Read(region, array.GetType())).CopyTo(array, 0);

    /// <summary>Writes a scalar to a slot, which has at least four bytes, or an array to a region that it fits.</summary>
    public void Write(Region region, object value)
    {
        var bytes = _memory[region.Address..];
        switch (value)
        {
            case int number:
                MemoryMarshal.Write(bytes, number);
                break;
            case byte number:
                MemoryMarshal.Write(bytes, (int)number);
                break;
            case char character:
                MemoryMarshal.Write(bytes, (int)ByteOf(character));
                break;
            case bool truth:
                MemoryMarshal.Write(bytes, truth ? 1 : 0);
                break;
            case double real:
                MemoryMarshal.Write(bytes, real);
                break;
            case string text when region.Type.IsArray:
                bytes[Encoding.UTF8.GetBytes(text, bytes)] = 0;
                break;
            case string text:
                WriteString(bytes, text);
                break;
            case string?[] texts:
                for (var index = 0; index < texts.Length; index++)
                    WriteString(bytes[(index * StringSize)..], texts[index] ?? "");
                break;
            default:
                BytesOf((Array)value).CopyTo(bytes);
                break;
        }
    }

    private static byte ByteOf(char character) =>
        character <= byte.MaxValue ? (byte)character : throw new ArgumentException($"The character U+{(int)character:X4} is not one byte.");

    private static ReadOnlySpan<byte> BytesOf(Array array) =>
        MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(array), Buffer.ByteLength(array));

    private static string TextUpToZero(ReadOnlySpan<byte> bytes)
    {
        var length = bytes.IndexOf((byte)0);
        return Encoding.UTF8.GetString(length < 0 ? bytes : bytes[..length]);
    }

    private Span<byte> BytesOf(Region region) => _memory.Slice(region.Address, region.Size);

    private string StringAt(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(strings[MemoryMarshal.Read<int>(bytes)]);

    private string[] StringsAt(ReadOnlySpan<byte> bytes)
    {
        var texts = new string[bytes.Length / StringSize];
        for (var index = 0; index < texts.Length; index++)
            texts[index] = StringAt(bytes[(index * StringSize)..]);
        return texts;
    }

    private void WriteString(Span<byte> bytes, string text)
    {
        var encoded = ImmutableCollectionsMarshal.AsImmutableArray(Encoding.UTF8.GetBytes(text));
        MemoryMarshal.Write(bytes, encoded.IsEmpty ? 0L : strings.Add(encoded));
    }
}
