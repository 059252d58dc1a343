using System.Text.Json;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using StreamJsonRpc;

namespace Alan.LanguageServer;

/// <summary>One request about one version of a document, with a method for each thing that can be asked.</summary>
internal sealed class Query(Document document, ClientCapabilities client, JsonElement request, CancellationToken cancellationToken)
{
    public const int RequestFailed = -32803;

    // The protocol's numbers for kinds of completion.
    private const int FunctionItem = 3;
    private const int VariableItem = 6;
    private const int KeywordItem = 14;

    public static Dictionary<string, Func<Query, JsonNode?>> Methods { get; } = new()
    {
        ["textDocument/hover"] = query => query.Hover(),
        ["textDocument/definition"] = query => query.Definition(),
        ["textDocument/references"] = query => query.References(),
        ["textDocument/prepareRename"] = query => query.PrepareRename(),
        ["textDocument/rename"] = query => query.Rename(),
        ["textDocument/completion"] = query => query.Complete(),
        ["textDocument/signatureHelp"] = query => query.SignatureHelp(),
        ["textDocument/documentSymbol"] = query => query.Outline(),
        ["textDocument/semanticTokens/full"] = query => query.SemanticTokens(),
        ["textDocument/formatting"] = query => query.Format(),
        ["textDocument/codeAction"] = query => query.CodeActions(),
    };

    private SemanticModel Model => document.Compilation.GetSemanticModel(cancellationToken);

    private int Position => document.OffsetOf(request.GetProperty("position"));

    private SyntaxToken Name => Model.FindName(Position);

    private Symbol? Symbol => Model.GetSymbol(Name);

    private static int ItemKindOf(Symbol? symbol) => symbol switch
    {
        null => KeywordItem,
        RoutineSymbol => FunctionItem,
        _ => VariableItem,
    };

    private JsonObject? Hover()
    {
        if (QuickInfo.At(Model, Position) is not { } info)
            return null;
        return new() { ["contents"] = Markup(info.Text), ["range"] = document.RangeOf(info.Span) };
    }

    private JsonObject Markup(string code)
    {
        var language = document.Compilation.Language.Name.ToLowerInvariant();
        var value = client.HoverFormat == "markdown" ? $"```{language}\n{code}\n```" : code;
        return new() { ["kind"] = client.HoverFormat, ["value"] = value };
    }

    private JsonObject? Definition() => Symbol?.Location is { } location ? document.LocationOf(location.Span) : null;

    private JsonArray? References()
    {
        var includesDeclaration = IncludesDeclaration();
        if (Symbol is not { } symbol)
            return null;
        return Model.FindReferences(symbol, includesDeclaration).ToJson(location => document.LocationOf(location.Span));
    }

    // Yes, unless the client says otherwise.
    private bool IncludesDeclaration()
    {
        if (request.TryGetProperty("context", out var context) && context.TryGetProperty("includeDeclaration", out var flag))
            return flag.GetBoolean();
        return true;
    }

    private JsonObject? PrepareRename() => Symbol?.Location is null ? null : document.RangeOf(Name.Span);

    private JsonObject Rename()
    {
        var result = Symbol is { } symbol
            ? Renamer.Rename(Model, symbol, request.GetProperty("newName").GetText(), cancellationToken)
            : new([], "there is nothing to rename here");
        if (result.Refusal is not null)
            throw new LocalRpcException(result.Refusal) { ErrorCode = RequestFailed };
        return document.WorkspaceEditOf(result.Changes);
    }

    private JsonArray Complete() => Completion.GetItems(Model, Position).Select(Describe).ToJson(item => item);

    private JsonObject Describe(CompletionItem item, int rank) => new()
    {
        ["label"] = item.Text,
        ["kind"] = ItemKindOf(item.Symbol),
        ["detail"] = item.Symbol is null ? "keyword" : Model.Display(item.Symbol),
        ["sortText"] = $"{rank:D6}",
    };

    private JsonObject? SignatureHelp()
    {
        if (Completion.GetCall(Model, Position) is not { } call)
            return null;

        var signature = new JsonObject
        {
            ["label"] = Model.Display(call.Routine),
            ["parameters"] = ParameterLabels(call.Routine).ToJson(label => new JsonObject { ["label"] = label }),
        };
        return new() { ["signatures"] = new JsonArray(signature), ["activeSignature"] = 0, ["activeParameter"] = call.ArgumentIndex };
    }

    // Offsets are better where the client takes them, since `in a` is also the start of `in ab`.
    private IEnumerable<JsonNode> ParameterLabels(RoutineSymbol routine)
    {
        var signature = Model.Display(routine);
        var end = signature.IndexOfAny(['(', ':']) + 1;
        foreach (var label in routine.Parameters.Select(Model.Display))
        {
            var start = signature.IndexOf(label, end, StringComparison.Ordinal);
            end = start + label.Length;
            yield return client.HasLabelOffsets ? new JsonArray(start, end) : (JsonNode)label;
        }
    }

    private JsonArray Outline()
    {
        var outline = new Outline(document, Model);
        return client.HasNestedSymbols ? outline.Nested() : outline.Flat();
    }

    private JsonObject SemanticTokens() => client.SemanticTokens.Encode(Model, cancellationToken);

    private JsonArray? Format()
    {
        var formatted = Formatter.Format(document.Compilation.SyntaxTree, cancellationToken)?.ToString();
        if (formatted is null)
            return null;
        if (formatted == document.Text.ToString())
            return [];
        return document.EditsOf([new(Span: new(0, document.Text.Length), formatted)]);
    }

    private JsonArray CodeActions() => new QuickFixes(document, client).Offer(request, cancellationToken);
}
