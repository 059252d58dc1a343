namespace Alan.CodeAnalysis.Text;

/// <summary>The immutable text of one source file, which remembers how it was encoded.</summary>
public sealed class SourceText
{
    /// <summary>The size of the largest source that is compiled: 16 MiB.</summary>
    public const int MaxSize = 16 << 20;

    internal const char ByteOrderMark = '\uFEFF';

    /// <summary>Control-Z, with which DOS ends a file.</summary>
    internal const char EndOfFileMark = '\x1A';

    private readonly string _text;
    private int[]? _lineStarts;

    private SourceText(string text, string path, SourceEncoding encoding, bool isTooLarge)
    {
        _text = text;
        Path = path;
        Encoding = encoding;
        IsTooLarge = isTooLarge;
    }

    /// <summary>The name under which diagnostics and run-time errors refer to the text.</summary>
    public string Path { get; }

    /// <summary>The number of UTF-16 code units.</summary>
    public int Length => _text.Length;

    /// <summary>The number of lines, which is one more than the number of line ends (LF, CRLF or CR).</summary>
    public int LineCount => LineStarts.Length;

    internal SourceEncoding Encoding { get; }

    internal bool IsTooLarge { get; }

    private int[] LineStarts => _lineStarts ??= FindLineStarts(_text);

    /// <summary>The character at an offset.</summary>
    public char this[int position] => _text[position];

    /// <summary>Wraps a string. Its literals will hold UTF-8.</summary>
    public static SourceText From(string text, string path = "")
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(path);
        return new(text, path, SourceEncoding.Utf8, text.Length > MaxSize);
    }

    /// <summary>Decodes a file in UTF-8, UTF-16 or a legacy code page. No bytes are invalid, and none are lost.</summary>
    public static SourceText From(ReadOnlySpan<byte> bytes, string path = "")
    {
        ArgumentNullException.ThrowIfNull(path);
        var encoding = SourceEncoding.Detect(bytes);
        return new(encoding.Decode(bytes), path, encoding, bytes.Length > MaxSize);
    }

    /// <summary>
    /// Reads and decodes a stream. It stops just past <see cref="MaxSize"/>, so that an endless one gets a diagnostic too.
    /// </summary>
    public static SourceText From(Stream stream, string path = "")
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var bytes = new MemoryStream(capacity: stream.CanSeek ? (int)Math.Min(stream.Length, MaxSize) : 0);
        var chunk = new byte[1 << 14];
        while (bytes.Length <= MaxSize)
        {
            var count = stream.Read(chunk);
            if (count == 0)
                break;
            bytes.Write(chunk, 0, count);
        }

        return From(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), path);
    }

    /// <summary>The text as a file, in the encoding that it was read in and with its byte order mark.</summary>
    public byte[] ToBytes() => Encoding.Encode(_text);

    /// <summary>The line and column of an offset.</summary>
    public LinePosition GetLinePosition(int position)
    {
        var found = Array.BinarySearch(LineStarts, position);
        var line = found >= 0 ? found : ~found - 1;
        return new(line, position - LineStarts[line]);
    }

    /// <summary>The offset of a line and column. One past the end of its line, or of the text, gives that end.</summary>
    public int GetPosition(LinePosition position)
    {
        if (position.Line >= LineCount)
            return Length;
        var line = GetLineSpan(Math.Max(position.Line, 0));
        return line.Start + Math.Clamp(position.Column, 0, line.Length);
    }

    /// <summary>The span of a line, without its line end.</summary>
    public TextSpan GetLineSpan(int line)
    {
        var start = LineStarts[line];
        var end = line + 1 < LineCount ? LineStarts[line + 1] : Length;
        return new(start, _text.AsSpan(start, end - start).TrimEnd("\r\n").Length);
    }

    /// <summary>The text after some changes, whose spans all refer to this text and do not overlap.</summary>
    public SourceText WithChanges(params IEnumerable<TextChange> changes)
    {
        var ordered = changes.OrderBy(change => change.Span.Start).ThenBy(change => change.Span.Length).ToArray();
        var length = Length;
        var end = 0;
        foreach (var (span, newText) in ordered)
        {
            if (span.Start < end || span.Length < 0 || span.End > Length)
                throw new ArgumentException($"The change at {span} overlaps another or lies outside the text.", nameof(changes));
            length += newText.Length - span.Length;
            end = span.End;
        }

        return WithContent(string.Create(length, ordered, CopyWithChanges));
    }

    /// <summary>The characters in a span.</summary>
    public string ToString(TextSpan span) => _text.Substring(span.Start, span.Length);

    /// <summary>The whole text.</summary>
    public override string ToString() => _text;

    /// <summary>The line of an offset, from 0. It is quick if that is a given line, or the next.</summary>
    internal int LineAt(int position, int guess)
    {
        var starts = LineStarts;
        var isNear = guess + 2 < starts.Length && starts[guess] <= position && position < starts[guess + 2];
        if (!isNear)
            return GetLinePosition(position).Line;
        return position < starts[guess + 1] ? guess : guess + 1;
    }

    internal SourceText WithContent(string text) => new(text, Path, Encoding, text.Length > MaxSize);

    internal bool HasLineBreak(int start, int end) => end > start && _text.AsSpan(start, end - start).ContainsAny('\n', '\r');

    /// <summary>Where the line around a position starts, without the cost of finding all lines.</summary>
    internal int StartOfLineAt(int position) => _text.AsSpan(0, position).LastIndexOfAny('\n', '\r') + 1;

    /// <summary>Where the line around a position ends, before its line end.</summary>
    internal int EndOfLineAt(int position) => GetLineSpan(GetLinePosition(position).Line).End;

    private static int[] FindLineStarts(string text)
    {
        var starts = new List<int> { 0 };
        var position = 0;
        while (true)
        {
            var length = text.AsSpan(position).IndexOfAny('\n', '\r');
            if (length < 0)
                return [.. starts];

            position += length;
            position += text.AsSpan(position).StartsWith("\r\n") ? 2 : 1;
            starts.Add(position);
        }
    }

    private void CopyWithChanges(Span<char> target, TextChange[] ordered)
    {
        var position = 0;
        foreach (var (span, newText) in ordered)
        {
            var unchanged = _text.AsSpan(position..span.Start);
            unchanged.CopyTo(target);
            newText.CopyTo(target[unchanged.Length..]);
            target = target[(unchanged.Length + newText.Length)..];
            position = span.End;
        }

        _text.AsSpan(position).CopyTo(target);
    }
}
