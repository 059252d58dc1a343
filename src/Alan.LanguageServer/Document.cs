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
    // The protocol's numbers for severities.
    private const int ErrorSeverity = 1;
    private const int WarningSeverity = 2;

    public SourceText Text => Compilation.SyntaxTree.Text;

    public static Document Open(JsonElement item, CompilationOptions options)
    {
        var uri = item.GetProperty("uri").GetText();
        var text = SourceText.From(item.GetProperty("text").GetText(), uri);
        var languageId = item.TryGetProperty("languageId", out var id) ? id.GetString() : null;
        var language = Language.FromName(languageId ?? "") ?? Language.Detect(text);
        return new(uri, VersionOf(item), Compilation.Create(language.ParseText(text), options));
    }

    /// <summary>The document after changes, each of which refers to the text that the one before it left.</summary>
    public Document Changed(JsonElement item, JsonElement changes)
    {
        var document = this with { Version = VersionOf(item) };
        foreach (var change in changes.EnumerateArray())
            document = document.Changed(change);
        return document;
    }

    public int OffsetOf(JsonElement position) =>
        Text.GetPosition(new(position.GetProperty("line").GetInt32(), position.GetProperty("character").GetInt32()));

    public TextSpan SpanOf(JsonElement range)
    {
        var start = OffsetOf(range.GetProperty("start"));
        var end = OffsetOf(range.GetProperty("end"));
        return TextSpan.FromBounds(Math.Min(start, end), Math.Max(start, end));
    }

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
            ["severity"] = NumberOf(diagnostic.Severity),
            ["code"] = diagnostic.Code,
            ["source"] = "alanc",
            ["message"] = diagnostic.Message,
        };
        if (client.HasRelatedInformation)
            description["relatedInformation"] = diagnostic.Related.ToJson(Describe);
        return description;
    }

    private static int VersionOf(JsonElement item) => item.At("version").AsInteger() ?? 0;

    private static int NumberOf(Severity severity) => severity switch
    {
        Severity.Error => ErrorSeverity,
        Severity.Warning => WarningSeverity,
        _ => throw new ArgumentOutOfRangeException(nameof(severity)),
    };

    // A change without a range replaces the whole text.
    private Document Changed(JsonElement change)
    {
        var hasRange = change.TryGetProperty("range", out var range) && range.IsObject();
        var span = hasRange ? SpanOf(range) : new(0, Text.Length);
        var tree = Compilation.SyntaxTree.WithChanges([new(span, change.GetProperty("text").GetText())]);
        return this with { Compilation = Compilation.Create(tree, Compilation.Options) };
    }

    private JsonObject Describe(RelatedLocation related) =>
        new() { ["location"] = LocationOf(related.Location.Span), ["message"] = related.Message };

    private JsonObject PositionOf(int offset)
    {
        var (line, column) = Text.GetLinePosition(offset);
        return new() { ["line"] = line, ["character"] = column };
    }
}
