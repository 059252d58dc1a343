using System.Text.Json.Nodes;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Text.JsonArrays;

namespace Alan.CodeAnalysis.Services;

/// <summary>
/// Makes one HTML page, which needs nothing else, of every stage of a compilation and every pass of the optimizer.
/// </summary>
public static class Explorer
{
    /// <summary>The page. Without libLLVM it has no assembly, and says why.</summary>
    /// <exception cref="InvalidOperationException">The program has errors.</exception>
    public static string CreatePage(Compilation compilation, CancellationToken cancellationToken = default)
    {
        var (tree, lowered) = (compilation.SyntaxTree, compilation.Lower(cancellationToken));
        var passes = new List<PassResult>();
        var optimized = (compilation.Options.Optimizer with { AfterPass = passes.Add }).Run(lowered, cancellationToken);
        var shown = compilation.Options.Optimize ? optimized : lowered;
        var (llvm, assembly) =
            MachineCodeListings.Of(
                shown,
                new(compilation.Options.Optimize, DebugLevel.Lines, compilation.Options.Cpu, null),
                cancellationToken);

        var data = new JsonObject
        {
            ["title"] = Path.GetFileName(tree.Text.Path),
            ["language"] = compilation.Language.Name,
            ["optimized"] = compilation.Options.Optimize,
            ["source"] = Source(compilation.GetSemanticModel(cancellationToken)),
            ["syntax"] = Listing(SyntaxOutline.Lines(tree)),
            ["symbols"] = Listing(compilation.ListSymbols(cancellationToken)),
            ["bound"] = Listing(BoundOutline.Lines(compilation.GetBoundProgram(cancellationToken))),
            ["quads"] = Listing(shown.List().Select(line => new ListingLine(line.Text, line.SourceLine))),
            ["llvm"] = Listing(llvm),
            ["assembly"] = Listing(assembly),
            ["routines"] = ArrayOf(lowered.Routines, routine => new JsonObject { ["name"] = routine.Symbol.Name, ["line"] = routine.Line, ["endLine"] = routine.EndLine }),
            ["graphs"] = ArrayOf([lowered, optimized], program => GraphDrawing.Draw(program, lowered, cancellationToken)),
            ["passes"] = ArrayOf(passes.Where(pass => pass.Changed), pass => new JsonObject { ["name"] = pass.Pass.Name, ["round"] = pass.Round, ["diffs"] = PassDifference.Of(pass, lowered) }),
        };

        // The JSON writer escapes `<`, so no text of the user's can end the element that holds it.
        return Resource("page.html").Replace("/*STYLE*/", Resource("page.css"), StringComparison.Ordinal)
            .Replace("/*SCRIPT*/", Resource("page.js"), StringComparison.Ordinal)
            .Replace("/*DATA*/", data.ToJsonString(), StringComparison.Ordinal);
    }

    internal static JsonArray Listing(IEnumerable<ListingLine> lines) =>
        ArrayOf(lines, line => new JsonArray(line.Text, line.SourceLine));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Explorer).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    // Each line as runs of text with their classes.
    private static JsonArray Source(SemanticModel model)
    {
        var text = model.Compilation.SyntaxTree.Text;
        var kinds = new Classification?[text.Length];
        foreach (var piece in Classifier.Classify(model))
            kinds.AsSpan(piece.Span.Start, piece.Span.Length).Fill(piece.Kind);

        return ArrayOf(Enumerable.Range(0, text.LineCount).Select(text.GetLineSpan).Where(line => line.Start < text.Length), line =>
        {
            var starts = Enumerable.Range(line.Start, line.Length).Where(at => at == line.Start || kinds[at] != kinds[at - 1])
                .Append(line.End).ToArray();
            return ArrayOf(starts.Zip(starts.Skip(1)), run => new JsonArray(
                string.Join('\t', text.ToString(TextSpan.FromBounds(run.First, run.Second)).Split('\t').Select(Printable.Escape)),
                kinds[run.First]?.ToString().ToLowerInvariant() ?? ""));
        });
    }
}
