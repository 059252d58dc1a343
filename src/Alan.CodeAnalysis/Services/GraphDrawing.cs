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
    private const double CharacterWidth = 7.25;
    private const double LineHeight = 16;

    private const double Padding = 8;

    /// <summary>Layered layout takes more than linear time, so a larger graph is drawn as a column.</summary>
    private const int MaximumBlocksLaidOut = 150;

    private const int MaximumNamesShown = 12;

    /// <summary>For each routine of the original program, its drawing; null for one that is gone.</summary>
    public static JsonArray Draw(QuadProgram program, QuadProgram original, CancellationToken cancellationToken)
    {
        var notation = program.Conventions.Notation;
        var analysis = new ProgramAnalysis(program, cancellationToken);
        var names = notation.CreateNames();
        var listing = notation.List(program, names).ToLookup(line => (line.Routine, line.Block));

        string NameOf(Variable variable) => variable.IsTemporary ? names[variable] : variable.ToString();

        JsonObject DrawRoutine(Routine routine)
        {
            var liveness = analysis.GetLiveness(routine);
            ListingLine[] LinesOf(int block) =>
            [
                new($"B{block}  live in: {ListNames(liveness.LiveIn(block), NameOf)}", 0),
                .. listing[(routine, block)].Select(line => new ListingLine(line.Text.Trim(), line.SourceLine)),
                new($"live out: {ListNames(liveness.LiveOut(block), NameOf)}", 0),
            ];
            string? LabelOf(int block, int next) => Graphviz.LabelOf(routine.Blocks[block], listing[(routine, block)], next);

            var blocks = Enumerable.Range(0, routine.Blocks.Length).Select(LinesOf).ToArray();
            return Draw(routine, LabelOf, blocks);
        }

        return ArrayOf(original.Routines, source =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            var isGone = program.IndexOf(source.Symbol) < 0;
            return isGone ? null : DrawRoutine(program[source.Symbol]);
        });
    }

    private static string ListNames(ImmutableArray<Variable> variables, Func<Variable, string> nameOf)
    {
        if (variables.IsEmpty)
            return "nothing";
        var shown = string.Join(' ', variables.Take(MaximumNamesShown).Select(nameOf));
        return variables.Length > MaximumNamesShown ? shown + " ..." : shown;
    }

    private static JsonObject Draw(Routine routine, Func<int, int, string?> labelOf, ListingLine[][] blocks)
    {
        var graph = new GeometryGraph();
        foreach (var lines in blocks)
            graph.Nodes.Add(BoxFor(lines));

        var edges = new List<Edge>();
        var labels = new List<string>();
        for (var block = 0; block < blocks.Length; block++)
        {
            foreach (var next in routine.Graph.Successors(block))
            {
                edges.Add(new(graph.Nodes[block], graph.Nodes[next]));
                labels.Add(labelOf(block, next) ?? "always");
            }
        }

        if (blocks.Length <= MaximumBlocksLaidOut)
            LayOutInLayers(graph, edges);
        else
            LayOutInColumn(graph, edges);

        var boxBounds = graph.Nodes.Select(node => node.BoundingBox);
        var edgeBounds = edges.Select(edge => edge.Curve.BoundingBox);
        var page = new Rectangle(boxBounds.Concat(edgeBounds));
        page.Pad(Padding);
        return new()
        {
            ["width"] = Math.Ceiling(page.Width),
            ["height"] = Math.Ceiling(page.Height),
            ["blocks"] = ArrayOf(blocks.Index(), block => DescribeBox(graph.Nodes[block.Index], block.Item, page)),
            ["edges"] = ArrayOf(edges.Index(), edge => new JsonArray(PathOf(edge.Item.Curve, page), labels[edge.Index])),
        };
    }

    private static Node BoxFor(ListingLine[] lines)
    {
        var width = lines.Max(line => line.Text.Length) * CharacterWidth + 2 * Padding;
        var height = lines.Length * LineHeight + Padding;
        return new(CurveFactory.CreateRectangle(width, height, new()));
    }

    // The layout's y goes up, and the page's goes down.
    private static Point OnPage(Point point, Rectangle page) => new(point.X - page.Left, page.Top - point.Y);

    private static JsonObject DescribeBox(Node box, ListingLine[] lines, Rectangle page)
    {
        var corner = OnPage(box.BoundingBox.LeftTop, page);
        return new()
        {
            ["x"] = Math.Round(corner.X),
            ["y"] = Math.Round(corner.Y),
            ["width"] = Math.Round(box.Width),
            ["lines"] = Stages.Listing(lines),
        };
    }

    /// <summary>A curve in the notation of SVG's paths.</summary>
    private static string PathOf(ICurve curve, Rectangle page)
    {
        string At(Point point)
        {
            var place = OnPage(point, page);
            return string.Create(CultureInfo.InvariantCulture, $"{place.X:F1},{place.Y:F1}");
        }

        string Follow(ICurve part) => part switch
        {
            Curve whole => string.Concat(whole.Segments.Select(Follow)),
            CubicBezierSegment bezier => $"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}",
            _ => $"L{At(part.End)}",
        };

        return $"M{At(curve.Start)}{Follow(curve)}";
    }

    // An edge that goes back is laid out the other way round, so that the entry is on top and loops point up.
    private static void LayOutInLayers(GeometryGraph graph, List<Edge> edges)
    {
        var order = graph.Nodes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var backEdges = new List<(Edge Original, Edge Reversed)>();
        foreach (var edge in edges)
        {
            var goesBack = order[edge.Source] > order[edge.Target];
            var downward = goesBack ? new Edge(edge.Target, edge.Source) : edge;
            graph.Edges.Add(downward);
            if (goesBack)
                backEdges.Add((edge, downward));
        }

        new LayeredLayout(graph, new() { LayerSeparation = 22, NodeSeparation = 18 }).Run();
        foreach (var (original, reversed) in backEdges)
            original.Curve = reversed.Curve.Reverse();
    }

    // Each edge is an arc on the left, the wider the further it goes.
    private static void LayOutInColumn(GeometryGraph graph, List<Edge> edges)
    {
        var top = 0.0;
        foreach (var node in graph.Nodes)
        {
            node.Center = new(node.Width / 2, top - node.Height / 2);
            top -= node.Height + LineHeight;
        }

        foreach (var edge in edges)
        {
            var start = edge.Source.BoundingBox.LeftBottom;
            var end = edge.Target.BoundingBox.LeftTop;
            var reach = Math.Min(20 + Math.Abs(start.Y - end.Y) / 8, 200);
            var bulge = new Point(-reach, 0);
            edge.Curve = new CubicBezierSegment(start, start + bulge, end + bulge, end);
        }
    }
}
