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
            text.Append(CultureInfo.InvariantCulture, $"  subgraph cluster_{number} {{\n");
            text.Append(CultureInfo.InvariantCulture, $"    label=\"{Escape(routine.Symbol.Name)}\";\n");
            for (var block = 0; block < routine.Blocks.Length; block++)
                WriteBlock(text, routine, block, lines[(routine, block)], nodePrefix: $"r{number}b");
            text.Append("  }\n");
        }

        return text.Append("}\n").ToString();
    }

    /// <summary>When control takes an edge; null if it always does.</summary>
    public static string? LabelOf(Block block, IEnumerable<QuadLine> lines, int successor)
    {
        if (block.Handler == successor)
            return "error";

        // A listing may have turned the test round, so the branch that it shows decides.
        var branch = lines.Select(line => line.Quad).FirstOrDefault(quad => quad?.Opcode == Opcode.Branch);
        if (branch is null)
            return null;
        return branch.Target == successor ? "true" : "false";
    }

    private static void WriteBlock(StringBuilder text, Routine routine, int block, IEnumerable<QuadLine> lines, string nodePrefix)
    {
        var body = string.Concat(lines.Select(line => Escape(line.Text.Trim()) + "\\l"));
        text.Append(CultureInfo.InvariantCulture, $"    {nodePrefix}{block} [label=\"B{block}\\l{body}\"];\n");
        foreach (var successor in routine.Graph.Successors(block))
        {
            var label = LabelOf(routine.Blocks[block], lines, successor);
            var attributes = label is null ? "" : $" [label=\"{label}\"]";
            text.Append(CultureInfo.InvariantCulture, $"    {nodePrefix}{block} -> {nodePrefix}{successor}{attributes};\n");
        }
    }

    private static string Escape(string text) =>
        new StringBuilder(text).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;").ToString();
}
