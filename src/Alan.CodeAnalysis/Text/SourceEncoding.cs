using System.Text;

namespace Alan.CodeAnalysis.Text;

/// <summary>How a file's bytes map to characters. Decoding and then encoding gives the same bytes back.</summary>
internal sealed class SourceEncoding
{
    // Code pages.
    private const int Greek = 1253;
    private const int GreekIso = 28597;
    private const int Western = 1252;

    /// <summary>How many code units are enough to tell UTF-16 that has no byte order mark.</summary>
    private const int SampleSize = 4096;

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
        var isOdd = bytes.Length % 2 == 1;
        if (bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            return new(preamble: bytes[..2], bytes: null, bigEndian: bytes[0] == 0xFE, oddLength: isOdd);
        if (!isOdd && LooksLikeUtf16(bytes, highByte: 0))
            return new(preamble: [], bytes: null, bigEndian: true);
        if (!isOdd && LooksLikeUtf16(bytes, highByte: 1))
            return new(preamble: [], bytes: null, bigEndian: false);

        var preamble = bytes is [0xEF, 0xBB, 0xBF, ..] ? bytes[..3] : [];
        var rest = bytes[preamble.Length..];
        if (System.Text.Unicode.Utf8.IsValid(rest))
            return new(preamble, Encoding.UTF8);
        return new(preamble, CodePagesEncodingProvider.Instance.GetEncoding(GuessCodePage(rest)));
    }

    public string Decode(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[_preamble.Length..];
        if (_bytes is not null)
            return _bytes.GetString(bytes);

        var text = new char[(bytes.Length + 1) / 2];
        var high = _bigEndian ? 0 : 1;
        var low = 1 - high;
        for (var i = 0; i < bytes.Length / 2; i++)
            text[i] = (char)((bytes[2 * i + high] << 8) | bytes[2 * i + low]);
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
        var units = Math.Min(bytes.Length / 2, SampleSize);
        var highZeros = 0;
        var lowZeros = 0;
        for (var i = 0; i < units; i++)
        {
            if (bytes[2 * i + highByte] == 0)
                highZeros++;
            if (bytes[2 * i + 1 - highByte] == 0)
                lowZeros++;
        }

        return highZeros * 5 > units && lowZeros * 20 < highZeros;
    }

    // The guess decides only how text is shown: a literal keeps its bytes whatever the code page.
    // Greek is all letters above 127, while Italian has one here and there.
    private static int GuessCodePage(ReadOnlySpan<byte> bytes)
    {
        const byte FirstLetter = 0xC0;
        var letters = 0;
        var adjacent = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < FirstLetter)
                continue;
            letters++;
            if (i > 0 && bytes[i - 1] >= FirstLetter)
                adjacent++;
        }

        if (adjacent * 3 < letters)
            return Western;

        // Only ISO 8859-7 has a letter at B6 and a quote at A1, and nothing from 80 to 9F.
        if (bytes.ContainsAny((byte)0xB6, (byte)0xA1) && !bytes.ContainsAnyInRange((byte)0x80, (byte)0x9F))
            return GreekIso;
        return letters > 0 ? Greek : Western;
    }
}
