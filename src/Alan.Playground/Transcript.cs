using System.Text;
using System.Text.Json.Nodes;

namespace Alan.Playground;

/// <summary>The end of what a run has written and read, in order. A flood of output takes no more room than that.</summary>
internal sealed class Transcript : TextWriter
{
    private const int MaxLength = 20_000;

    private readonly List<(bool IsInput, StringBuilder Text)> _parts = [];
    private long _dropped;
    private int _length;

    public override Encoding Encoding => Encoding.Unicode;

    public override void Write(char value) => Add(isInput: false, [value]);

    public override void Write(char[] buffer, int index, int count) => Add(isInput: false, buffer.AsSpan(index, count));

    public void Echo(string input) => Add(isInput: true, input);

    public JsonObject Describe() => new()
    {
        ["dropped"] = _dropped,
        ["parts"] = _parts.ToJson(part => new JsonObject { ["isInput"] = part.IsInput, ["text"] = part.Text.ToString() }),
    };

    private void Add(bool isInput, ReadOnlySpan<char> text)
    {
        if (_parts.Count == 0 || _parts[^1].IsInput != isInput)
            _parts.Add((isInput, new()));
        _parts[^1].Text.Append(text);
        _length += text.Length;

        while (_length > MaxLength)
        {
            var oldest = _parts[0].Text;
            var excess = Math.Min(_length - MaxLength, oldest.Length);
            oldest.Remove(0, excess);
            _length -= excess;
            _dropped += excess;
            if (oldest.Length == 0)
                _parts.RemoveAt(0);
        }
    }
}
