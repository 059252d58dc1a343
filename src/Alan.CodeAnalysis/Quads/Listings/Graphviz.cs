using System.Globalization;
using System.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>Writes control-flow graphs for <c>dot</c>: a cluster for each routine, and the listing's lines in each block.</summary>
internal static class Graphviz
{
    public static string Write(QuadProgram program)
    {
        var lines = program.List().ToLookup(line => (line.Routine, line.Block));
        var text = new StringBuilder("digraph program {\n  node [shape=box, fontname=\"monospace\"];\n");
        foreach (var (number, routine) in program.Routines.Index())
        {
            text.Append(
                CultureInfo.InvariantCulture,
                $"  subgraph cluster_{number} {{\n    label=\"{Escape(routine.Symbol.Name)}\";\n");
            foreach (var (index, block) in routine.Blocks.Index())
            {
                var label = string.Concat(lines[(routine, index)].Select(line => Escape(line.Text.Trim()) + "\\l"));
                text.Append(CultureInfo.InvariantCulture, $"    r{number}b{index} [label=\"B{index}\\l{label}\"];\n");
                foreach (var next in routine.Graph.Successors(index))
                    text.Append(
                        CultureInfo.InvariantCulture,
                        $"    r{number}b{index} -> r{number}b{next}{(LabelOf(block, lines[(routine, index)], next) is { } edge ? $" [label=\"{edge}\"]" : "")};\n");
            }

            text.Append("  }\n");
        }

        return text.Append("}\n").ToString();
    }

    /// <summary>
    /// When control takes an edge; null if it always does. A listing may have turned the test round, so the block's lines
    /// decide.
    /// </summary>
    public static string? LabelOf(Block block, IEnumerable<QuadLine> lines, int successor) =>
        block.Handler == successor ? "error" : lines.LastOrDefault().Quad is not { Opcode: Opcode.Branch } ? null
        : lines.First(line => line.Quad?.Opcode == Opcode.Branch).Quad!.Target == successor ? "true" : "false";

    private static string Escape(string text) =>
        new StringBuilder(text).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;").ToString();
}
