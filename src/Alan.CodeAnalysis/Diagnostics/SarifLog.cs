using System.Text.Json.Nodes;
using static Alan.CodeAnalysis.Text.JsonArrays;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>A log in SARIF 2.1.0, with all that GitHub's code scanning requires.</summary>
internal sealed class SarifLog(Diagnostic[] diagnostics)
{
    private readonly Diagnostic[] _failures = [.. diagnostics.Where(FileMessages.IsUnreadable)];
    private readonly Diagnostic[] _results = [.. diagnostics.Where(diagnostic => !FileMessages.IsUnreadable(diagnostic))];
    private readonly LineFingerprints _fingerprints = new();

    public JsonObject ToJson()
    {
        var oneOfEachCode = _results.DistinctBy(result => result.Code).OrderBy(result => result.Code, StringComparer.Ordinal);
        var driver = new JsonObject
        {
            ["name"] = "alanc",
            ["version"] = typeof(Diagnostic).Assembly.GetName().Version!.ToString(3),
            ["rules"] = ArrayOf(oneOfEachCode, Rule),
        };
        var invocation = new JsonObject
        {
            ["executionSuccessful"] = _failures.Length == 0,
            ["toolExecutionNotifications"] = ArrayOf(_failures, Notification),
        };
        var run = new JsonObject
        {
            ["tool"] = new JsonObject { ["driver"] = driver },
            ["invocations"] = new JsonArray(invocation),
            ["originalUriBaseIds"] = SarifUris.Bases(),
            ["columnKind"] = "utf16CodeUnits",
            ["newlineSequences"] = new JsonArray("\r\n", "\n", "\r"),
            ["results"] = ArrayOf(_results, Result),
        };
        return new()
        {
            ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
            ["version"] = "2.1.0",
            ["runs"] = new JsonArray(run),
        };
    }

    private static JsonObject Rule(Diagnostic diagnostic) =>
        diagnostic.Descriptor is { } descriptor ? CallersRule(descriptor, diagnostic.Level) : CompilersRule(diagnostic.Code);

    private static JsonObject CallersRule(DiagnosticDescriptor descriptor, string level)
    {
        var description = string.IsNullOrWhiteSpace(descriptor.Description) ? descriptor.Title : descriptor.Description;
        var rule = new JsonObject
        {
            ["id"] = descriptor.Id,
            ["shortDescription"] = MessageOf(descriptor.Title),
            ["fullDescription"] = MessageOf(description),
            ["help"] = MessageOf(description),
            ["defaultConfiguration"] = new JsonObject { ["enabled"] = descriptor.IsEnabledByDefault, ["level"] = level },
            ["properties"] = new JsonObject { ["tags"] = new JsonArray(descriptor.Category) },
        };
        if (descriptor.HelpLinkUri is { } address)
            rule["helpUri"] = address;
        return rule;
    }

    private static JsonObject CompilersRule(string code)
    {
        var title = DiagnosticTitles.Of(code);
        var sentence = $"{char.ToUpperInvariant(title[0])}{title[1..]}.";
        return new()
        {
            ["id"] = code,
            ["shortDescription"] = MessageOf(sentence),
            ["fullDescription"] = MessageOf(sentence),
            ["help"] = MessageOf($"{sentence} See {code} in alanc's docs/diagnostics.md for an example."),
        };
    }

    private static JsonObject Notification(Diagnostic failure)
    {
        var file = new JsonObject { ["artifactLocation"] = SarifUris.Artifact(failure.Location.Text.Path) };
        return new()
        {
            ["level"] = failure.Level,
            ["message"] = MessageOf(failure.Message),
            ["locations"] = new JsonArray(new JsonObject { ["physicalLocation"] = file }),
        };
    }

    private static JsonObject Related((int Index, RelatedLocation Item) related) => new()
    {
        ["id"] = related.Index,
        ["physicalLocation"] = Physical(related.Item.Location),
        ["message"] = MessageOf(related.Item.Message),
    };

    private static JsonObject Fix(SuggestedFix fix, Location location)
    {
        var replacement = new JsonObject
        {
            ["deletedRegion"] = Region(location with { Span = fix.Change.Span }),
            ["insertedContent"] = new JsonObject { ["text"] = fix.Change.NewText },
        };
        var change = new JsonObject
        {
            ["artifactLocation"] = SarifUris.Artifact(location.Text.Path),
            ["replacements"] = new JsonArray(replacement),
        };
        return new() { ["description"] = MessageOf(fix.Title), ["artifactChanges"] = new JsonArray(change) };
    }

    private static JsonObject Physical(Location location) =>
        new() { ["artifactLocation"] = SarifUris.Artifact(location.Text.Path), ["region"] = Region(location) };

    private static JsonObject Region(Location location) => new()
    {
        ["startLine"] = location.Start.Line + 1,
        ["startColumn"] = location.Start.Column + 1,
        ["endLine"] = location.End.Line + 1,
        ["endColumn"] = location.End.Column + 1,
    };

    // In a message, `{0}` would be a placeholder and `[a](0)` a link.
    private static JsonObject MessageOf(string text)
    {
        var escaped = text.Replace("{", "{{").Replace("}", "}}");
        if (text.Contains("](", StringComparison.Ordinal))
            escaped = escaped.Replace(@"\", @"\\").Replace("[", @"\[").Replace("]", @"\]");
        return new() { ["text"] = escaped };
    }

    private JsonObject Result(Diagnostic diagnostic)
    {
        var result = new JsonObject
        {
            ["ruleId"] = diagnostic.Code,
            ["level"] = diagnostic.Level,
            ["message"] = MessageOf(diagnostic.Message),
            ["locations"] = new JsonArray(new JsonObject { ["physicalLocation"] = Physical(diagnostic.Location) }),
            ["relatedLocations"] = ArrayOf(diagnostic.Related.Index(), Related),
            ["partialFingerprints"] = new JsonObject { ["primaryLocationLineHash"] = _fingerprints.Next(diagnostic) },
        };
        if (diagnostic.Fix is { } fix)
            result["fixes"] = new JsonArray(Fix(fix, diagnostic.Location));
        return result;
    }
}
