using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Text;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;
using static Alan.CodeAnalysis.Text.JsonArrays;

namespace Alan.CodeAnalysis.Services;

/// <summary>Lays out control-flow graphs, with each block's quads and live variables, as boxes and SVG paths.</summary>
internal static class GraphDrawing
{
    // The cell of the page's monospaced font, in pixels.
    private const double CharacterWidth = 7.25, LineHeight = 16, Padding = 8;

    /// <summary>Layered layout takes more than linear time, so a larger graph is drawn as a column.</summary>
    private const int MostBlocksLaidOut = 150;

    private const int MostNamesShown = 12;

    /// <summary>For each routine of the original program, its drawing; null for one that is gone.</summary>
    public static JsonArray Draw(QuadProgram program, QuadProgram original, CancellationToken cancellationToken)
    {
        var (notation, analysis) = (program.Conventions.Notation, new ProgramAnalysis(program, cancellationToken));
        var names = notation.CreateNames();
        var listing = notation.List(program, names).ToLookup(line => (line.Routine, line.Block));
        return ArrayOf(original.Routines, source =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (program.IndexOf(source.Symbol) < 0)
                return null;

            var routine = program[source.Symbol];
            var liveness = analysis.GetLiveness(routine);
            string Live(string edge, ImmutableArray<Variable> variables) => $"live {edge}: " + (variables.IsEmpty ? "nothing"
                : string.Join(" ", variables.Take(MostNamesShown).Select(v => v.IsTemporary ? names[v] : v.ToString()))
                    + (variables.Length > MostNamesShown ? " ..." : ""));
            return Draw(routine, (block, next) => Graphviz.LabelOf(routine.Blocks[block], listing[(routine, block)], next), [.. routine.Blocks.Select((_, block) => (ListingLine[])
            [
                new($"B{block}  {Live("in", liveness.LiveIn(block))}", 0),
                .. listing[(routine, block)].Select(line => new ListingLine(line.Text.Trim(), line.SourceLine)),
                new(Live("out", liveness.LiveOut(block)), 0),
            ])]);
        });
    }

    private static JsonObject Draw(Routine routine, Func<int, int, string?> labelOf, ListingLine[][] blocks)
    {
        var graph = new GeometryGraph();
        foreach (var lines in blocks)
            graph.Nodes.Add(new(CurveFactory.CreateRectangle(
                lines.Max(line => line.Text.Length) * CharacterWidth + 2 * Padding,
                lines.Length * LineHeight + Padding,
                new())));
        var edges = new List<(Edge Edge, string? Label)>();
        for (var index = 0; index < blocks.Length; index++)
        {
            foreach (var next in routine.Graph.Successors(index))
                edges.Add((new(graph.Nodes[index], graph.Nodes[next]), labelOf(index, next)));
        }

        if (blocks.Length <= MostBlocksLaidOut)
            LayOut(graph, edges.Select(edge => edge.Edge));
        else
            Stack(graph, edges.Select(edge => edge.Edge));

        // The layout's y goes up, and the page's goes down.
        var bounds = new Rectangle(graph.Nodes.Select(node => node.BoundingBox)
            .Concat(edges.Select(edge => edge.Edge.Curve.BoundingBox)));
        bounds.Pad(Padding);
        string At(Point point) =>
            string.Create(CultureInfo.InvariantCulture, $"{point.X - bounds.Left:F1},{bounds.Top - point.Y:F1}");
        string PathOf(ICurve curve) => curve switch
        {
            Curve parts => string.Concat(parts.Segments.Select(PathOf)),
            CubicBezierSegment bezier => $"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}",
            _ => $"L{At(curve.End)}",
        };

        return new()
        {
            ["width"] = Math.Ceiling(bounds.Width),
            ["height"] = Math.Ceiling(bounds.Height),
            ["blocks"] = ArrayOf(graph.Nodes.Zip(blocks), pair => new JsonObject
            {
                ["x"] = Math.Round(pair.First.BoundingBox.Left - bounds.Left),
                ["y"] = Math.Round(bounds.Top - pair.First.BoundingBox.Top),
                ["width"] = Math.Round(pair.First.Width),
                ["lines"] = Explorer.Listing(pair.Second),
            }),
            ["edges"] = ArrayOf(edges, edge => new JsonArray($"M{At(edge.Edge.Curve.Start)}{PathOf(edge.Edge.Curve)}", edge.Label ?? "always")),
        };
    }

    // An edge that goes back is laid out the other way round, so that the entry is on top and loops point up.
    private static void LayOut(GeometryGraph graph, IEnumerable<Edge> edges)
    {
        var order = graph.Nodes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var drawn = edges.Select(edge =>
            (Edge: edge, Downward: order[edge.Source] > order[edge.Target] ? new Edge(edge.Target, edge.Source) : edge)).ToList();
        foreach (var (_, downward) in drawn)
            graph.Edges.Add(downward);
        new LayeredLayout(graph, new() { LayerSeparation = 22, NodeSeparation = 18 }).Run();
        foreach (var (edge, downward) in drawn.Where(pair => pair.Edge != pair.Downward))
            edge.Curve = downward.Curve.Reverse();
    }

    private static void Stack(GeometryGraph graph, IEnumerable<Edge> edges)
    {
        var top = 0.0;
        foreach (var node in graph.Nodes)
            (node.Center, top) = (new(node.Width / 2, top - node.Height / 2), top - node.Height - LineHeight);
        foreach (var edge in edges)
        {
            var (from, to) = (edge.Source.BoundingBox.LeftBottom, edge.Target.BoundingBox.LeftTop);
            var bulge = new Point(-Math.Min(20 + Math.Abs(from.Y - to.Y) / 8, 200), 0);
            edge.Curve = new CubicBezierSegment(from, from + bulge, to + bulge, to);
        }
    }
}
