using System.Text.Json;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.LanguageServer;

/// <summary>
/// One version of an open file, and the translation between its offsets and the protocol's positions, which count UTF-16
/// code units too.
/// </summary>
internal sealed record Document(string Uri, int Version, Compilation Compilation)
{
    public SourceText Text => Compilation.SyntaxTree.Text;

    public static Document Open(JsonElement item, CompilationOptions options)
    {
        var uri = item.GetProperty("uri").GetText();
        var text = SourceText.From(item.GetProperty("text").GetText(), uri);
        var language = (item.TryGetProperty("languageId", out var id) ? Language.FromName(id.GetString() ?? "") : null)
            ?? Language.Detect(text);
        return new(uri, VersionOf(item), Compilation.Create(language.ParseText(text), options));
    }

    /// <summary>The document after changes, each of which refers to the text that the one before it left.</summary>
    public Document Changed(JsonElement item, JsonElement changes) => changes.EnumerateArray().Aggregate(this with { Version = VersionOf(item) }, (document, change) =>
    {
        var span = change.TryGetProperty("range", out var range) && range.ValueKind == JsonValueKind.Object
            ? document.SpanOf(range)
            : new(0, document.Text.Length);
        var tree = document.Compilation.SyntaxTree.WithChanges([new(span, change.GetProperty("text").GetText())]);
        return document with { Compilation = Compilation.Create(tree, Compilation.Options) };
    });

    public int OffsetOf(JsonElement position) =>
        Text.GetPosition(new(position.GetProperty("line").GetInt32(), position.GetProperty("character").GetInt32()));

    public TextSpan SpanOf(JsonElement range) =>
        (OffsetOf(range.GetProperty("start")), OffsetOf(range.GetProperty("end"))) is var (start, end)
            ? TextSpan.FromBounds(Math.Min(start, end), Math.Max(start, end))
            : default;

    public JsonObject RangeOf(TextSpan span) => new() { ["start"] = PositionOf(span.Start), ["end"] = PositionOf(span.End) };

    public JsonObject LocationOf(TextSpan span) => new() { ["uri"] = Uri, ["range"] = RangeOf(span) };

    public JsonArray EditsOf(IEnumerable<TextChange> changes) =>
        changes.ToJson(change => new JsonObject { ["range"] = RangeOf(change.Span), ["newText"] = change.NewText });

    public JsonObject WorkspaceEditOf(IEnumerable<TextChange> changes) =>
        new() { ["changes"] = new JsonObject { [Uri] = EditsOf(changes) } };

    public JsonObject Describe(Diagnostic diagnostic, ClientCapabilities client)
    {
        var description = new JsonObject
        {
            ["range"] = RangeOf(diagnostic.Location.Span),
            ["severity"] = diagnostic.Severity == Severity.Error ? 1 : 2,
            ["code"] = diagnostic.Code,
            ["source"] = "alanc",
            ["message"] = diagnostic.Message,
        };
        if (client.HasRelatedInformation)
            description["relatedInformation"] = diagnostic.Related.ToJson(Describe);
        return description;
    }

    private static int VersionOf(JsonElement item) => item.At("version").AsInteger() ?? 0;

    private JsonObject Describe(RelatedLocation related) =>
        new() { ["location"] = LocationOf(related.Location.Span), ["message"] = related.Message };

    private JsonObject PositionOf(int offset) =>
        Text.GetLinePosition(offset) is var (line, column) ? new() { ["line"] = line, ["character"] = column } : [];
}
