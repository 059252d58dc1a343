using System.Globalization;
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
    private const int FunctionItem = 3, VariableItem = 6, KeywordItem = 14;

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

    private JsonObject? Hover()
    {
        var (token, text) = (Name, Symbol is { } symbol ? Model.Display(symbol) : null);
        if (text is null && (token = document.Compilation.SyntaxTree.GetRoot().FindToken(Position)).Span.Contains(Position)
            && Model.GetTypeOf(token.Parent!) is { Kind: not (TypeKind.Error or TypeKind.Void) } type)
            text = Model.Display(type);
        if (text is not null && Model.GetConstantValue(token.Parent!) is IConvertible value)
            text += $" = {(value is bool ? value.ToString()!.ToLowerInvariant() : value.ToString(CultureInfo.InvariantCulture))}";

        return text is null ? null : new() { ["contents"] = Markup(text), ["range"] = document.RangeOf(token.Span) };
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
        var includesDeclaration = !request.TryGetProperty("context", out var context)
            || !context.TryGetProperty("includeDeclaration", out var flag) || flag.GetBoolean();
        return Symbol is { } symbol
            ? Model.FindReferences(symbol, includesDeclaration).ToJson(location => document.LocationOf(location.Span))
            : null;
    }

    private JsonObject? PrepareRename() => Symbol?.Location is null ? null : document.RangeOf(Name.Span);

    private JsonObject Rename()
    {
        var result = Symbol is { } symbol
            ? Renamer.Rename(Model, symbol, request.GetProperty("newName").GetText(), cancellationToken)
            : new([], "there is nothing to rename here");
        return result.Refusal is null
            ? document.WorkspaceEditOf(result.Changes)
            : throw new LocalRpcException(result.Refusal) { ErrorCode = RequestFailed };
    }

    private JsonArray Complete() => Completion.GetItems(Model, Position).Index().ToJson(pair => new JsonObject
    {
        ["label"] = pair.Item.Text,
        ["kind"] = pair.Item.Symbol switch { null => KeywordItem, RoutineSymbol => FunctionItem, _ => VariableItem },
        ["detail"] = pair.Item.Symbol is { } symbol ? Model.Display(symbol) : "keyword",
        ["sortText"] = $"{pair.Index:D6}",
    });

    private JsonObject? SignatureHelp() => Completion.GetCall(Model, Position) is not { Routine: var routine } call ? null : new()
    {
        ["signatures"] = new JsonArray(new JsonObject
        {
            ["label"] = Model.Display(routine),
            ["parameters"] = ParameterLabels(routine).ToJson(label => new JsonObject { ["label"] = label }),
        }),
        ["activeSignature"] = 0,
        ["activeParameter"] = call.ArgumentIndex,
    };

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

    private JsonArray? Format() =>
        Formatter.Format(document.Compilation.SyntaxTree, cancellationToken)?.ToString() is not { } formatted
        ? null
        : document.EditsOf(formatted == document.Text.ToString() ? [] : [new(new(0, document.Text.Length), formatted)]);

    private JsonArray CodeActions() => new QuickFixes(document, client).Offer(request, cancellationToken);
}
