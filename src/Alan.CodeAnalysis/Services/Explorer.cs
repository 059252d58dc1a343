using System.Collections.Immutable;
using System.Text.Json.Nodes;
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
        return Resource("page.html").Replace("/*STYLE*/", Resource("page.g.css"), StringComparison.Ordinal)
            .Replace("/*SCRIPT*/", Resource("page.g.js"), StringComparison.Ordinal)
            .Replace("/*DATA*/", Describe(compilation, cancellationToken).ToJsonString(), StringComparison.Ordinal);
    }

    /// <summary>The names of a language's stages, from the tokens to the code for each target.</summary>
    public static ImmutableArray<string> GetStages(Language language)
    {
        ArgumentNullException.ThrowIfNull(language);
        return Stages.NamesOf(language);
    }

    /// <summary>One stage, as the JSON that the page's viewer shows. If the program does not get that far, it is a note that says why.</summary>
    /// <exception cref="ArgumentException">The name is not one of <see cref="GetStages"/>.</exception>
    public static string GetStageAsJson(Compilation compilation, string stage, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(compilation);
        if (!Stages.NamesOf(compilation.Language).Contains(stage))
            throw new ArgumentException($"{compilation.Language} has no stage {Printable.Quote(stage)}.", nameof(stage));
        return new Stages(compilation, cancellationToken).Describe(stage).ToJsonString();
    }

    private static JsonObject Describe(Compilation compilation, CancellationToken cancellationToken)
    {
        var stages = new Stages(compilation, cancellationToken);
        stages.RecordPasses();
        return new()
        {
            ["title"] = Path.GetFileName(compilation.SyntaxTree.Text.Path),
            ["language"] = compilation.Language.Name,
            ["optimized"] = compilation.Options.Optimize,
            ["source"] = Source(compilation.GetSemanticModel(cancellationToken)),
            ["stages"] = ArrayOf(Stages.NamesOf(compilation.Language), name => new JsonArray(name, stages.Describe(name))),
        };
    }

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
