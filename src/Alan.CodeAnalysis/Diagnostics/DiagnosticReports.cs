using System.Text.Json;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis.Text;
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
        entry["severity"] = diagnostic.Level;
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

    /// <summary>A log in SARIF 2.1.0, with one run. Relative paths are taken to start at the current directory.</summary>
    public static string ToSarif(IEnumerable<Diagnostic> diagnostics) => Serialize(new SarifLog([.. diagnostics]).ToJson());

    /// <summary>
    /// A diagnostic that stands in a report for a file that could not be read. In SARIF it marks the run as failed.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="message">A sentence that says why.</param>
    public static Diagnostic Unreadable(string path, string message) =>
        new(FileMessages.Unreadable(message), new(SourceText.From("", path), default));

    private static JsonObject Place(Location location) => new()
    {
        ["path"] = location.Text.Path,
        ["line"] = location.Start.Line + 1,
        ["column"] = location.Start.Column + 1,
        ["endLine"] = location.End.Line + 1,
        ["endColumn"] = location.End.Column + 1,
    };

    private static JsonObject With(JsonObject target, string name, JsonNode value)
    {
        target[name] = value;
        return target;
    }

    private static string Serialize(JsonNode node) =>
        node.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping }) + "\n";
}
