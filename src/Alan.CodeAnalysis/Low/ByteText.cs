using System.Text;

namespace Alan.CodeAnalysis.Low;

/// <summary>Bytes as the inside of a quoted string, where all but the plain ones are <c>\XX</c>. LLVM reads the same.</summary>
internal static class ByteText
{
    public static string Escape(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        foreach (var value in bytes)
        {
            if ((char)value is >= ' ' and <= '~' and not ('"' or '\\'))
                text.Append((char)value);
            else
                text.Append('\\').Append(Convert.ToHexString([value]));
        }

        return text.ToString();
    }

    public static string Escape(string text) => Escape(Encoding.UTF8.GetBytes(text));

    /// <exception cref="FormatException">An escape is malformed.</exception>
    public static byte[] Unescape(string text)
    {
        var parts = text.Split('\\');
        static byte[] BytesOf(string part) => [.. Convert.FromHexString(part.PadRight(2)[..2]), .. Encoding.UTF8.GetBytes(part[2..])];
        var escaped = parts.Skip(1).SelectMany(BytesOf);
        return [.. Encoding.UTF8.GetBytes(parts[0]), .. escaped];
    }
}
