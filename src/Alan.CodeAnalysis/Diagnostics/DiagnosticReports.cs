using System.Text.Json;
using System.Text.Json.Nodes;
using static Alan.CodeAnalysis.Text.JsonArrays;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>
/// Diagnostics for other programs to read. Lines and columns count from 1, columns in UTF-16 code units, and an end is
/// exclusive.
/// </summary>
public static class DiagnosticReports
{
    /// <summary>A JSON array with an object for each diagnostic.</summary>
    public static string ToJson(IEnumerable<Diagnostic> diagnostics) => Serialize(ArrayOf(diagnostics, diagnostic =>
    {
        var entry = Place(diagnostic.Location);
        entry["severity"] = LevelOf(diagnostic);
        entry["code"] = diagnostic.Code;
        entry["message"] = diagnostic.Message;
        entry["related"] = ArrayOf(diagnostic.Related, related => With(Place(related.Location), "message", related.Message));
        if (diagnostic.Fix is { } fix)
            entry["fix"] = With(
                With(Place(diagnostic.Location with { Span = fix.Change.Span }), "title", fix.Title),
                "replacement",
                fix.Change.NewText);
        return entry;
    }));

    /// <summary>A log in SARIF 2.1.0, with one run.</summary>
    public static string ToSarif(IEnumerable<Diagnostic> diagnostics)
    {
        Diagnostic[] all = [.. diagnostics];
        var driver = new JsonObject
        {
            ["name"] = "alanc",
            ["version"] = typeof(Diagnostic).Assembly.GetName().Version!.ToString(3),
            ["rules"] = ArrayOf(all.Select(diagnostic => diagnostic.Code).Distinct().Order(StringComparer.Ordinal), code => new JsonObject { ["id"] = code }),
        };
        var run = new JsonObject { ["tool"] = new JsonObject { ["driver"] = driver }, ["columnKind"] = "utf16CodeUnits", ["results"] = ArrayOf(all, Result) };
        return Serialize(new JsonObject { ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json", ["version"] = "2.1.0", ["runs"] = new JsonArray(run) });
    }

    private static JsonObject Result(Diagnostic diagnostic)
    {
        var result = new JsonObject
        {
            ["ruleId"] = diagnostic.Code,
            ["level"] = LevelOf(diagnostic),
            ["message"] = TextOf(diagnostic.Message),
            ["locations"] = new JsonArray(Physical(diagnostic.Location)),
            ["relatedLocations"] = ArrayOf(diagnostic.Related, related => With(Physical(related.Location), "message", TextOf(related.Message))),
        };
        if (diagnostic.Fix is not { } fix)
            return result;

        var replacement =
            new JsonObject { ["deletedRegion"] = Region(diagnostic.Location with { Span = fix.Change.Span }), ["insertedContent"] = TextOf(fix.Change.NewText) };
        var change = new JsonObject { ["artifactLocation"] = Artifact(diagnostic.Location), ["replacements"] = new JsonArray(replacement) };
        return With(
            result,
            "fixes",
            new JsonArray(new JsonObject { ["description"] = TextOf(fix.Title), ["artifactChanges"] = new JsonArray(change) }));
    }

    private static JsonObject Place(Location location) => new()
    {
        ["path"] = location.Text.Path,
        ["line"] = location.Start.Line + 1,
        ["column"] = location.Start.Column + 1,
        ["endLine"] = location.End.Line + 1,
        ["endColumn"] = location.End.Column + 1,
    };

    private static JsonObject Region(Location location) => new()
    {
        ["startLine"] = location.Start.Line + 1,
        ["startColumn"] = location.Start.Column + 1,
        ["endLine"] = location.End.Line + 1,
        ["endColumn"] = location.End.Column + 1,
    };

    private static JsonObject Physical(Location location) =>
        new() { ["physicalLocation"] = new JsonObject { ["artifactLocation"] = Artifact(location), ["region"] = Region(location) } };

    private static JsonObject Artifact(Location location) =>
        new() { ["uri"] = (location.Text.Path.StartsWith('/') ? "file://" : "") + string.Join('/', location.Text.Path.Split('/').Select(Uri.EscapeDataString)) };

    private static JsonObject TextOf(string text) => new() { ["text"] = text };

    private static string LevelOf(Diagnostic diagnostic) => diagnostic.IsError ? "error" : "warning";

    private static JsonObject With(JsonObject target, string name, JsonNode value)
    {
        target[name] = value;
        return target;
    }

    private static string Serialize(JsonNode node) =>
        node.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n";
}
