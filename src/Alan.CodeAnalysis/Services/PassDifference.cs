using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using DiffPlex;
using DiffPlex.Chunkers;
using static Alan.CodeAnalysis.Text.JsonArrays;

namespace Alan.CodeAnalysis.Services;

/// <summary>What a pass did to each routine, as the lines of a difference.</summary>
internal static partial class PassDifference
{
    /// <summary>
    /// For each routine of the original program, its lines with their marks; null for one that the pass left alone.
    /// </summary>
    public static JsonArray Of(PassResult pass, QuadProgram original)
    {
        var (before, after) =
            (pass.Before.List().ToLookup(line => line.Routine.Symbol), pass.After.List().ToLookup(line => line.Routine.Symbol));
        return ArrayOf(original.Routines.Select(routine => routine.Symbol), symbol =>
        {
            QuadLine[] old = [.. before[symbol]], now = [.. after[symbol]];
            if (old.FirstOrDefault().Routine == now.FirstOrDefault().Routine)
                return null;

            // Checks and promises are not in every notation, so those that a pass changed are named beside their lines.
            var (oldText, nowText) = (old.Select(Annotated).ToArray(), now.Select(Annotated).ToArray());
            var (lines, done) = (new JsonArray(), 0);
            void Add(string mark, QuadLine[] source, string[] text, int start, int count)
            {
                foreach (var index in Enumerable.Range(start, count))
                    lines.Add((JsonNode)new JsonArray(text[index], source[index].SourceLine, mark));
            }

            foreach (var block in Differ.Instance.CreateDiffs(
                Comparable(oldText),
                Comparable(nowText),
                false,
                false,
                LineChunker.Instance).DiffBlocks)
            {
                Add(" ", now, nowText, done, block.InsertStartB - done);
                Add("-", old, oldText, block.DeleteStartA, block.DeleteCountA);
                Add("+", now, nowText, block.InsertStartB, block.InsertCountB);
                done = block.InsertStartB + block.InsertCountB;
            }

            Add(" ", now, nowText, done, now.Length - done);
            return lines;
        });
    }

    private static string Annotated(QuadLine line) => line.Text + line.Quad switch
    {
        { NeverWraps: true } => "   (never wraps)",
        { IsChecked: false } and ({ IsDivision: true } or { Opcode: Opcode.Element }) => "   (no check)",
        _ => "",
    };

    // Removing one quad renumbers all that follow, which is no change worth showing.
    private static string Comparable(string[] lines) => string.Join('\n', lines.Select(line => Numbering().Replace(line, "#")));

    [GeneratedRegex(@"^\d+(?=:)|(?<=\$|\bT_|\bt|\bL)\d+\b|(?<=^\d+: (jump|[<>=!]+), .*, )\d+$")]
    private static partial Regex Numbering();
}
