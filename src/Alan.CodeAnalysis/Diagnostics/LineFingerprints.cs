using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>Names diagnostics by the text of their lines, so that each keeps its name when its line moves or is indented.</summary>
internal sealed class LineFingerprints
{
    private readonly Dictionary<(SourceText Text, int Line), ulong> _hashes = [];
    private readonly Dictionary<(SourceText Text, string Code, ulong Hash), int> _counts = [];

    /// <summary>The hash of the line, and the diagnostic's number among those of its code on lines like it.</summary>
    public string Next(Diagnostic diagnostic)
    {
        var text = diagnostic.Location.Text;
        var hash = HashOf(text, diagnostic.Location.Start.Line);
        var key = (text, diagnostic.Code, hash);
        var number = _counts.GetValueOrDefault(key) + 1;
        _counts[key] = number;
        return $"{hash:x16}:{number}";
    }

    // FNV-1a, which unlike GetHashCode is the same in every process.
    private ulong HashOf(SourceText text, int line)
    {
        if (_hashes.TryGetValue((text, line), out var known))
            return known;

        var hash = 0xCBF29CE484222325;
        foreach (var character in text.ToString(text.GetLineSpan(line)).Where(character => !char.IsWhiteSpace(character)))
            hash = (hash ^ character) * 0x100000001B3;
        _hashes[(text, line)] = hash;
        return hash;
    }
}
