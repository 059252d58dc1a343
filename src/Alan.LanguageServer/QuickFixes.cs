using System.Text.Json;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.LanguageServer;

/// <summary>Offers the fixes of diagnostics, as code actions or, to an older client, as commands.</summary>
internal sealed class QuickFixes(Document document, ClientCapabilities client)
{
    public const string Kind = "quickfix";

    /// <summary>Its one argument has the <c>textDocument</c> with its version, and the <c>edit</c>.</summary>
    public const string Command = "alanc.applyFix";

    public JsonArray Offer(JsonElement request, CancellationToken cancellationToken)
    {
        var range = document.SpanOf(request.GetProperty("range"));
        var canApply = client.HasActionLiterals || client.TakesFixesAsCommands;
        if (!canApply || !AreWanted(request.At("context.only").AsStrings()))
            return [];

        return document.Compilation.GetDiagnostics(cancellationToken)
            .Where(diagnostic => diagnostic.Fix is not null)
            .Where(diagnostic => diagnostic.Location.Span.Start <= range.End && range.Start <= diagnostic.Location.Span.End)
            .ToJson(diagnostic => client.HasActionLiterals ? ActionOf(diagnostic, diagnostic.Fix!) : CommandOf(diagnostic.Fix!));
    }

    // Kinds form a tree, whose root is the empty one.
    private static bool AreWanted(string[]? only) => only is null or [] || only.Any(kind => kind is Kind or "");

    private JsonObject ActionOf(Diagnostic diagnostic, SuggestedFix fix)
    {
        var action = new JsonObject
        {
            ["title"] = fix.Title,
            ["kind"] = Kind,
            ["diagnostics"] = new JsonArray(document.Describe(diagnostic, client)),
            ["edit"] = document.WorkspaceEditOf([fix.Change]),
        };
        if (client.HasPreferredActions)
            action["isPreferred"] = true;
        return action;
    }

    private JsonObject CommandOf(SuggestedFix fix)
    {
        var argument = new JsonObject
        {
            ["textDocument"] = new JsonObject { ["uri"] = document.Uri, ["version"] = document.Version },
            ["edit"] = document.WorkspaceEditOf([fix.Change]),
        };
        return new() { ["title"] = fix.Title, ["command"] = Command, ["arguments"] = new JsonArray(argument) };
    }
}
