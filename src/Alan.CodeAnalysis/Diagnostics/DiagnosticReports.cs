using System.Text.Encodings.Web;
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
    public static string ToJson(IEnumerable<Diagnostic> diagnostics) => Serialize(ArrayOf(diagnostics, Entry));

    /// <summary>A log in SARIF 2.1.0, with one run. Relative paths are taken to start at the current directory.</summary>
    public static string ToSarif(IEnumerable<Diagnostic> diagnostics) => Serialize(new SarifLog([.. diagnostics]).ToJson());

    /// <summary>
    /// A diagnostic that stands in a report for a file that could not be read. In SARIF it marks the run as failed.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="message">A sentence that says why.</param>
    public static Diagnostic Unreadable(string path, string message) =>
        new(FileMessages.Unreadable(message), new(SourceText.From("", path), default));

    private static JsonObject Entry(Diagnostic diagnostic)
    {
        var entry = Place(diagnostic.Location);
        entry["severity"] = diagnostic.Level;
        entry["code"] = diagnostic.Code;
        entry["message"] = diagnostic.Message;
        entry["related"] = ArrayOf(diagnostic.Related, Related);
        if (diagnostic.Fix is { } fix)
            entry["fix"] = Fix(fix, diagnostic.Location.Text);
        return entry;
    }

    private static JsonObject Related(RelatedLocation related)
    {
        var entry = Place(related.Location);
        entry["message"] = related.Message;
        return entry;
    }

    private static JsonObject Fix(SuggestedFix fix, SourceText text)
    {
        var entry = Place(new(text, fix.Change.Span));
        entry["title"] = fix.Title;
        entry["replacement"] = fix.Change.NewText;
        return entry;
    }

    private static JsonObject Place(Location location) => new()
    {
        ["path"] = location.Text.Path,
        ["line"] = location.Start.Line + 1,
        ["column"] = location.Start.Column + 1,
        ["endLine"] = location.End.Line + 1,
        ["endColumn"] = location.End.Column + 1,
    };

    private static string Serialize(JsonNode node)
    {
        var options = new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return node.ToJsonString(options) + "\n";
    }
}
