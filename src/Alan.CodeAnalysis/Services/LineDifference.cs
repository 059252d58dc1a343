using System.Text.Json.Nodes;
using Alan.CodeAnalysis.Text;
using DiffPlex;
using DiffPlex.Chunkers;

namespace Alan.CodeAnalysis.Services;

/// <summary>Two listings as one, in which each line has its text, its source line, and a mark: a space, <c>-</c> or <c>+</c>.</summary>
internal static class LineDifference
{
    /// <param name="old">The listing before.</param>
    /// <param name="now">The listing after.</param>
    /// <param name="essenceOf">What of a line's text counts when lines are compared.</param>
    public static JsonArray Of(List<ListingLine> old, List<ListingLine> now, Func<string, string> essenceOf)
    {
        var lines = new JsonArray();
        void Add(string mark, List<ListingLine> listing, int start, int count)
        {
            foreach (var line in listing.GetRange(start, count))
                lines.Add((JsonNode)new JsonArray(line.Text, line.SourceLine, mark));
        }

        string Comparable(List<ListingLine> listing) => string.Join('\n', listing.Select(line => essenceOf(line.Text)));
        var before = Comparable(old);
        var after = Comparable(now);
        var difference = Differ.Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, LineChunker.Instance);
        var shown = 0;
        foreach (var block in difference.DiffBlocks)
        {
            Add(" ", now, shown, block.InsertStartB - shown);
            Add("-", old, block.DeleteStartA, block.DeleteCountA);
            Add("+", now, block.InsertStartB, block.InsertCountB);
            shown = block.InsertStartB + block.InsertCountB;
        }

        Add(" ", now, shown, now.Count - shown);
        return lines;
    }
}
