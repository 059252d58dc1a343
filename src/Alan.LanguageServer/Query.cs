using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using StreamJsonRpc;

namespace Alan.LanguageServer;

/// <summary>One request about one version of a document, with a method for each thing that can be asked.</summary>
internal sealed class Query(Document document, JsonElement request, CancellationToken cancellationToken)
{
    private const int RequestFailed = -32803;

    // The protocol's numbers for kinds of completion, and of symbol.
    private const int FunctionItem = 3, VariableItem = 6, KeywordItem = 14, FunctionSymbol = 12, VariableSymbol = 13,
        ConstantSymbol = 14;

    /// <summary>In the order of <see cref="Classification"/>.</summary>
    public static readonly string[] TokenTypes =
        ["keyword", "operator", "number", "string", "comment", "variable", "parameter", "function", "label"];

    public static readonly string[] TokenModifiers = ["declaration", "readonly", "defaultLibrary"];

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

        var markdown = $"```{document.Compilation.Language.Name.ToLowerInvariant()}\n{text}\n```";
        return text is null
            ? null
            : new() { ["contents"] = new JsonObject { ["kind"] = "markdown", ["value"] = markdown }, ["range"] = document.RangeOf(token.Span) };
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
            ? Renamer.Rename(Model, symbol, request.GetProperty("newName").GetString()!, cancellationToken)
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
            ["parameters"] = routine.Parameters.ToJson(parameter => new JsonObject { ["label"] = Model.Display(parameter) }),
        }),
        ["activeSignature"] = 0,
        ["activeParameter"] = call.ArgumentIndex,
    };

    private JsonArray Outline()
    {
        // JSON readers limit how deep they go, so routines further in than this are listed flat.
        const int DeepestNesting = 20;
        var program = document.Compilation.GetBoundProgram(cancellationToken);
        var nested = program.Routines.SkipLast(1).ToLookup(routine => Holder(routine.Symbol.ContainingRoutine!));
        static RoutineSymbol Holder(RoutineSymbol routine)
        {
            while (routine.Depth > DeepestNesting)
                routine = routine.ContainingRoutine!;
            return routine;
        }

        JsonObject Entry(Symbol symbol, TextSpan whole, JsonArray children) => new()
        {
            ["name"] = symbol.Name.Length > 0 ? symbol.Name : "?",
            ["detail"] = Model.Display(symbol),
            ["kind"] = symbol switch { RoutineSymbol => FunctionSymbol, VariableSymbol { IsReadOnly: true } => ConstantSymbol, _ => VariableSymbol },
            ["range"] = document.RangeOf(whole),
            ["selectionRange"] = document.RangeOf(symbol.Location is { Span: var name } && whole.Contains(name) ? name : new(whole.Start, 0)),
            ["children"] = children,
        };

        JsonArray Members(BoundRoutine routine) =>
            routine.Symbol.Parameters.Concat(routine.Locals)
                .Select(variable => (variable.Location!.Value.Span, Entry: Entry(variable, variable.Location.Value.Span, [])))
            .Concat(nested[routine.Symbol].Select(inner =>
                (inner.Syntax.Span, Entry: Entry(inner.Symbol, inner.Syntax.Span, Members(inner)))))
            .OrderBy(member => member.Span.Start).ToJson(member => member.Entry);

        // A main routine that has no name in the text is not an entry itself.
        return program.Main.Symbol.Location is null
            ? Members(program.Main)
            : new(Entry(program.Main.Symbol, program.Main.Syntax.Span, Members(program.Main)));
    }

    // Five numbers a token, each position relative to the one before. A comment of several lines is a token on each.
    private JsonObject SemanticTokens()
    {
        var (data, last) = (new List<int>(), default(LinePosition));
        foreach (var (span, kind, symbol, isDeclaration) in Classifier.Classify(Model))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var modifiers = (isDeclaration ? 1 : 0)
                | (symbol is VariableSymbol { IsReadOnly: true } ? 2 : 0)
                | (symbol is RoutineSymbol { IsLibrary: true } ? 4 : 0);
            for (var at = document.Text.GetLinePosition(span.Start); at.Line < document.Text.LineCount
                && document.Text.GetPosition(at) < span.End; at = new(at.Line + 1, 0))
            {
                if (Math.Min(
                    span.End,
                    document.Text.GetLineSpan(at.Line).End) - document.Text.GetPosition(at) is not (> 0 and var length))
                    continue;
                data.AddRange([at.Line - last.Line, at.Column - (at.Line == last.Line ? last.Column : 0), length, (int)kind,
                    modifiers]);
                last = at;
            }
        }

        return new() { ["data"] = data.ToJson(number => number) };
    }

    private JsonArray? Format() =>
        Formatter.Format(document.Compilation.SyntaxTree, cancellationToken)?.ToString() is not { } formatted
        ? null
        : document.EditsOf(formatted == document.Text.ToString() ? [] : [new(new(0, document.Text.Length), formatted)]);

    private JsonArray CodeActions()
    {
        var range = document.SpanOf(request.GetProperty("range"));
        return document.Compilation.GetDiagnostics(cancellationToken)
            .Where(diagnostic =>
                diagnostic.Fix is not null && diagnostic.Location.Span.Start <= range.End
                    && range.Start <= diagnostic.Location.Span.End)
            .ToJson(diagnostic => new JsonObject
            {
                ["title"] = diagnostic.Fix!.Title,
                ["kind"] = "quickfix",
                ["diagnostics"] = new JsonArray(document.Describe(diagnostic)),
                ["isPreferred"] = true,
                ["edit"] = document.WorkspaceEditOf([diagnostic.Fix.Change]),
            });
    }
}
