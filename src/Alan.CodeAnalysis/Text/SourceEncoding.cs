using System.Text;

namespace Alan.CodeAnalysis.Text;

/// <summary>How a file's bytes map to characters. Decoding and then encoding gives the same bytes back.</summary>
internal sealed class SourceEncoding
{
    private const int Greek = 1253, GreekIso = 28597, Western = 1252;

    // Stands for the last byte of a UTF-16 file of odd length, with that byte added. A lone surrogate is never text.
    private const char OddByte = '\uDC00';

    private readonly byte[] _preamble;

    /// <summary>Null for UTF-16, which is copied unit by unit so that lone surrogates survive.</summary>
    private readonly Encoding? _bytes;
    private readonly bool _bigEndian;
    private readonly bool _oddLength;

    private SourceEncoding(ReadOnlySpan<byte> preamble, Encoding? bytes, bool bigEndian = false, bool oddLength = false)
    {
        _preamble = preamble.ToArray();
        _bytes = bytes;
        _bigEndian = bigEndian;
        _oddLength = oddLength;
    }

    public static SourceEncoding Utf8 { get; } = new([], Encoding.UTF8);

    public static SourceEncoding Detect(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            return new(bytes[..2], null, bytes[0] == 0xFE, bytes.Length % 2 == 1);
        if (bytes.Length % 2 == 0 && (LooksLikeUtf16(bytes, highByte: 0) || LooksLikeUtf16(bytes, highByte: 1)))
            return new([], null, LooksLikeUtf16(bytes, highByte: 0));

        var preamble = bytes is [0xEF, 0xBB, 0xBF, ..] ? bytes[..3] : [];
        var rest = bytes[preamble.Length..];
        return new(
            preamble,
            System.Text.Unicode.Utf8.IsValid(rest)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(GuessCodePage(rest)));
    }

    public string Decode(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[_preamble.Length..];
        if (_bytes is not null)
            return _bytes.GetString(bytes);

        var text = new char[(bytes.Length + 1) / 2];
        var high = _bigEndian ? 0 : 1;
        for (var i = 0; i < bytes.Length / 2; i++)
            text[i] = (char)(bytes[2 * i + high] << 8 | bytes[2 * i + 1 - high]);
        if (_oddLength)
            text[^1] = (char)(OddByte + bytes[^1]);
        return new(text);
    }

    public byte[] Encode(string text)
    {
        if (_bytes is not null)
            return [.. _preamble, .. _bytes.GetBytes(text)];

        var bytes = new List<byte>(_preamble);
        var endsInOddByte = _oddLength && text is [.., >= OddByte and <= (char)(OddByte + 0xFF)];
        foreach (var unit in endsInOddByte ? text[..^1] : text)
            bytes.AddRange(_bigEndian ? [(byte)(unit >> 8), (byte)unit] : [(byte)unit, (byte)(unit >> 8)]);
        if (endsInOddByte)
            bytes.Add((byte)text[^1]);
        return [.. bytes];
    }

    /// <summary>What characters stand for in a literal: the file's own bytes, or UTF-8 if the file is UTF-16.</summary>
    public byte[] LiteralBytes(string characters) => (_bytes ?? Encoding.UTF8).GetBytes(characters);

    // Programs are mostly ASCII, so in UTF-16 many high bytes are zero and hardly any low ones.
    private static bool LooksLikeUtf16(ReadOnlySpan<byte> bytes, int highByte)
    {
        var (units, highZeros, lowZeros) = (Math.Min(bytes.Length / 2, 4096), 0, 0);
        for (var i = 0; i < units; i++)
        {
            highZeros += bytes[2 * i + highByte] == 0 ? 1 : 0;
            lowZeros += bytes[2 * i + 1 - highByte] == 0 ? 1 : 0;
        }

        return highZeros * 5 > units && lowZeros * 20 < highZeros;
    }

    // The guess decides only how text is shown: a literal keeps its bytes whatever the code page.
    // Greek is all letters above 127, while Italian has one here and there.
    private static int GuessCodePage(ReadOnlySpan<byte> bytes)
    {
        var (letters, adjacent) = (0, 0);
        for (var i = 0; i < bytes.Length; i++)
        {
            letters += bytes[i] >= 0xC0 ? 1 : 0;
            adjacent += i > 0 && bytes[i] >= 0xC0 && bytes[i - 1] >= 0xC0 ? 1 : 0;
        }

        // Only ISO 8859-7 has a letter at B6 and a quote at A1, and nothing from 80 to 9F.
        var isIso = bytes.ContainsAny((byte)0xB6, (byte)0xA1) && !bytes.ContainsAnyInRange((byte)0x80, (byte)0x9F);
        return adjacent * 3 < letters ? Western : isIso ? GreekIso : letters > 0 ? Greek : Western;
    }
}
