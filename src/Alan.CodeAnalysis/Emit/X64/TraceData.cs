using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>The tables from which a run-time error names its array and its callers. <c>Runtime/program.h</c> has their layout.</summary>
internal sealed class TraceData
{
    private readonly WordTable _sites = new(wordsInRow: 2);
    private readonly WordTable _mentions = new(wordsInRow: 4);
    private readonly ByteBuffer _names = new();
    private readonly Dictionary<Mention, int> _mentionOffsets = [];
    private readonly Dictionary<string, int> _nameOffsets = [];

    /// <summary>A section for each symbol; none if there are no sites.</summary>
    /// <param name="module">The program.</param>
    /// <param name="sites">In the order of their addresses.</param>
    public static List<(int Symbol, Section Section)> Of(Module module, IEnumerable<Site> sites)
    {
        var data = new TraceData();
        data.AddText(Printable.Escape(module.SourcePath));
        foreach (var site in sites)
        {
            data._sites.AddAddress(site.Symbol, site.Offset);
            data._sites.AddAddress(ProgramSymbols.Mentions, data.OffsetOf(site.Mention));
        }

        return data._sites.Size == 0 ? [] : data.Finish();
    }

    private List<(int Symbol, Section Section)> Finish()
    {
        _sites.Add(0);
        return
        [
            (ProgramSymbols.Sites, _sites.ToSection(SectionKind.Constants)),
            (ProgramSymbols.Mentions, _mentions.ToSection(SectionKind.Data)),
            (ProgramSymbols.MentionedNames, new(SectionKind.Constants, alignment: 1, _names.Span.ToArray(), [])),
        ];
    }

    // Calls on one line share a mention, and so are counted together.
    private int OffsetOf(Mention mention)
    {
        if (_mentionOffsets.TryAdd(mention, _mentions.Size))
        {
            _mentions.Add(OffsetOf(mention.Name));
            _mentions.Add(mention.Line);
            _mentions.Add(0);
            _mentions.Add(0);
        }

        return _mentionOffsets[mention];
    }

    private int OffsetOf(string name)
    {
        if (_nameOffsets.TryAdd(name, _names.Length))
            AddText(Printable.Quote(name));
        return _nameOffsets[name];
    }

    private void AddText(string text) => _names.Append(text).Append(0);
}
