using System.Text;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.Playground;

/// <summary>What the editor asks as one types.</summary>
internal static class Editing
{
    private const int MaxDiagnostics = 100;

    public static JsonObject Check(Compilation compilation) => new()
    {
        ["problems"] = compilation.GetDiagnostics().Take(MaxDiagnostics).ToJson(Describe),
        ["colours"] = Colours(compilation.GetSemanticModel()),
        ["stages"] = Explorer.GetStages(compilation.Language).ToJson(name => name),
    };

    public static JsonObject? Hover(Compilation compilation, int position) =>
        QuickInfo.At(compilation.GetSemanticModel(), position) is { } info ? At(info.Span, info.Text) : null;

    public static JsonArray Complete(Compilation compilation, int position)
    {
        var model = compilation.GetSemanticModel();
        return Completion.GetItems(model, position).ToJson(item => new JsonObject
        {
            ["label"] = item.Text,
            ["detail"] = item.Symbol is null ? "" : model.Display(item.Symbol),
            ["type"] = item.Symbol switch
            {
                null => "keyword",
                RoutineSymbol => "function",
                _ => "variable",
            },
        });
    }

    private static JsonObject At(TextSpan span, string text) => new() { ["from"] = span.Start, ["to"] = span.End, ["text"] = text };

    private static JsonObject Describe(Diagnostic diagnostic)
    {
        var problem = At(diagnostic.Location.Span, diagnostic.Message);
        problem["code"] = diagnostic.Code;
        problem["severity"] = diagnostic.Severity == Severity.Error ? "error" : "warning";
        problem["notes"] = diagnostic.Related.ToJson(note => $"line {note.Location.Start.Line + 1}: {note.Message}");
        if (diagnostic.Fix is { } fix)
            problem["fix"] = new JsonObject { ["title"] = fix.Title, ["change"] = At(fix.Change.Span, fix.Change.NewText) };
        return problem;
    }

    // One string, since a node for each token would take longer than the check.
    private static string Colours(SemanticModel model)
    {
        var colours = new StringBuilder();
        foreach (var piece in Classifier.Classify(model))
        {
            if (piece.Kind is not (Classification.Operator or Classification.Variable))
                colours.Append(piece.Span.Start).Append(' ').Append(piece.Span.End).Append(' ').Append(piece.Kind.ToString()).Append(',');
        }

        return colours.ToString();
    }
}
