using System.Text.Json.Nodes;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Text.JsonArrays;

namespace Alan.CodeAnalysis.Services;

/// <summary>
/// Makes one HTML page, which needs nothing else, of every stage of a compilation and every pass of the optimizer.
/// </summary>
public static class Explorer
{
    /// <summary>The page. If no back end can serve this machine, it has no assembly, and says why.</summary>
    /// <exception cref="InvalidOperationException">The program has errors.</exception>
    public static string CreatePage(Compilation compilation, CancellationToken cancellationToken = default)
    {
        // The JSON writer escapes `<`, so no text of the user's can end the element that holds it.
        return Resource("page.html").Replace("/*STYLE*/", Resource("page.css"), StringComparison.Ordinal)
            .Replace("/*SCRIPT*/", Resource("page.js"), StringComparison.Ordinal)
            .Replace("/*DATA*/", Describe(compilation, cancellationToken).ToJsonString(), StringComparison.Ordinal);
    }

    internal static JsonArray Listing(IEnumerable<ListingLine> lines) =>
        ArrayOf(lines, line => new JsonArray(line.Text, line.SourceLine));

    private static JsonObject Describe(Compilation compilation, CancellationToken cancellationToken)
    {
        var options = compilation.Options;
        var lowered = compilation.Lower(cancellationToken);
        var history = new History(lowered);
        var optimized = history.Watching(options.Optimizer).Run(lowered, cancellationToken);
        var shown = options.Optimize ? optimized : lowered;

        var quiet = options.Optimize ? options.Optimizer with { AfterPass = null } : null;
        var input = new BackendInput(shown, compilation.SyntaxTree.Text, new(quiet, DebugLevel.None, cancellationToken))
        {
            Cpu = options.Cpu,
            Choice = options.Choice,
        };
        var targets = compilation.WhyNoCode(cancellationToken) is null ? CodeTarget.Of(compilation.Language).ToList() : [];
        if (targets.Count > 0)
            history.FollowSteps(input);

        return new()
        {
            ["title"] = Path.GetFileName(compilation.SyntaxTree.Text.Path),
            ["language"] = compilation.Language.Name,
            ["optimized"] = options.Optimize,
            ["source"] = Source(compilation.GetSemanticModel(cancellationToken)),
            ["syntax"] = Listing(SyntaxOutline.Lines(compilation.SyntaxTree)),
            ["symbols"] = Listing(compilation.ListSymbols(cancellationToken)),
            ["bound"] = Listing(BoundOutline.Lines(compilation.GetBoundProgram(cancellationToken))),
            ["quads"] = Listing(shown.List().Select(line => new ListingLine(line.Text, line.SourceLine))),
            ["targets"] = ArrayOf(targets, target => Describe(target.Backend, input)),
            ["routines"] = ArrayOf(lowered.Routines, Describe),
            ["graphs"] = ArrayOf([lowered, optimized], program => GraphDrawing.Draw(program, lowered, cancellationToken)),
            ["passes"] = history.Changes,
        };
    }

    private static JsonObject Describe(Routine routine) =>
        new() { ["name"] = routine.Symbol.Name, ["line"] = routine.Line, ["endLine"] = routine.EndLine };

    private static JsonObject Describe(Backend backend, BackendInput input) =>
        new() { ["title"] = backend.Title, ["lines"] = Listing(backend.List(input)) };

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

        JsonArray RunsOf(TextSpan line)
        {
            var starts = Enumerable.Range(line.Start, line.Length).Where(at => at == line.Start || kinds[at] != kinds[at - 1]).ToList();
            return ArrayOf(starts.Zip([.. starts.Skip(1), line.End], TextSpan.FromBounds), Run);
        }

        JsonArray Run(TextSpan run)
        {
            var shown = string.Join('\t', text.ToString(run).Split('\t').Select(Printable.Escape));
            return new(shown, kinds[run.Start]?.ToString().ToLowerInvariant() ?? "");
        }

        var lines = Enumerable.Range(0, text.LineCount).Select(text.GetLineSpan);
        return ArrayOf(lines.Where(line => line.Start < text.Length), RunsOf);
    }
}
