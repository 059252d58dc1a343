using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace Alan.LanguageServer;

/// <summary>
/// The language server. Messages are taken in order; each request then runs by itself, on the version that was current.
/// </summary>
internal sealed class Server(JsonRpc rpc, MessageHandler messages, CompilationOptions options)
{
    private const int MaxDiagnostics = 500;

    /// <summary>The protocol's number for sending a change as its edits.</summary>
    private const int IncrementalSync = 2;

    private readonly Dictionary<string, (Document Document, CancellationTokenSource Analysis)> _open = [];
    private readonly ClientProcess _clientProcess = new();
    private ClientCapabilities _client = new(default);

    /// <summary>
    /// Serves until the client says to exit or goes away, and returns the exit status that the protocol asks for.
    /// </summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "ProtocolJson has every type that is serialized.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "ProtocolJson has every type that is serialized.")]
    public static async Task<int> RunAsync(Stream input, Stream output, CompilationOptions options, int? clientProcessId)
    {
        var formatter = new SystemTextJsonFormatter { JsonSerializerOptions = { TypeInfoResolver = ProtocolJson.Default } };
        var lifecycle = new Lifecycle();
        var messages = new MessageHandler(input, output, formatter, lifecycle);
        var rpc = new JsonRpc(messages);
        var server = new Server(rpc, messages, options);
        server.Register();
        server._clientProcess.Watch(clientProcessId);
        rpc.StartListening();
        await Task.WhenAny(rpc.Completion, server._clientProcess.Gone).ConfigureAwait(false);
        return lifecycle.ExitStatus;
    }

    private static string UriOf(JsonElement message) => message.GetProperty("textDocument").GetProperty("uri").GetText();

    private JsonObject Initialize(JsonElement message)
    {
        _client = new(message.At("capabilities"));
        _clientProcess.Watch(message.At("processId").AsInteger());
        return new() { ["capabilities"] = Capabilities(), ["serverInfo"] = new JsonObject { ["name"] = "alanc" } };
    }

    private JsonObject Capabilities()
    {
        var actionKinds = new JsonObject { ["codeActionKinds"] = new JsonArray(QuickFixes.Kind) };
        var capabilities = new JsonObject
        {
            ["positionEncoding"] = "utf-16",
            ["textDocumentSync"] = new JsonObject { ["openClose"] = true, ["change"] = IncrementalSync },
            ["hoverProvider"] = true,
            ["definitionProvider"] = true,
            ["referencesProvider"] = true,
            ["renameProvider"] = _client.PreparesRenames ? new JsonObject { ["prepareProvider"] = true } : true,
            ["completionProvider"] = new JsonObject(),
            ["signatureHelpProvider"] = new JsonObject { ["triggerCharacters"] = new JsonArray("(", ",", ":") },
            ["documentSymbolProvider"] = true,
            ["semanticTokensProvider"] = new JsonObject { ["legend"] = _client.SemanticTokens.Legend(), ["full"] = true },
            ["documentFormattingProvider"] = true,
            ["codeActionProvider"] = _client.HasActionLiterals ? actionKinds : _client.TakesFixesAsCommands,
        };
        if (_client.TakesFixesAsCommands)
            capabilities["executeCommandProvider"] = new JsonObject { ["commands"] = new JsonArray(QuickFixes.Command) };
        return capabilities;
    }

    private void ExecuteCommand(JsonElement message)
    {
        if (!_client.TakesFixesAsCommands || message.GetProperty("command").GetText() != QuickFixes.Command)
            throw new ArgumentException("There is no such command.");

        var fix = message.GetProperty("arguments").EnumerateArray().Single();
        if (Find(fix) is not { } document || document.Version != fix.At("textDocument.version").AsInteger())
            throw new LocalRpcException("The text has changed since the fix was offered.") { ErrorCode = Query.RequestFailed };
        messages.Ask("workspace/applyEdit", new() { ["edit"] = JsonObject.Create(fix.GetProperty("edit")) });
    }

    private void Register()
    {
        On("initialize", Initialize);
        On("shutdown", _ => CancelAnalyses());
        On("workspace/executeCommand", ExecuteCommand);
        On("textDocument/didOpen", Open);
        On("textDocument/didChange", Change);
        On("textDocument/didClose", Close);
        foreach (var (method, answer) in Query.Methods)
            On(method, (message, cancellationToken) => AnswerAsync(answer, message, cancellationToken));
    }

    private void Open(JsonElement message) => Replace(UriOf(message), Document.Open(message.GetProperty("textDocument"), options));

    private void Change(JsonElement message)
    {
        var changed = Find(message)?.Changed(message.GetProperty("textDocument"), message.GetProperty("contentChanges"));
        Replace(UriOf(message), changed);
    }

    private void Close(JsonElement message) => Replace(UriOf(message), document: null);

    // The document is found at once, before a later message can change it.
    private Task<JsonNode?> AnswerAsync(Func<Query, JsonNode?> answer, JsonElement message, CancellationToken cancellationToken)
    {
        if (Find(message) is not { } document)
            return Task.FromResult<JsonNode?>(null);
        return Task.Run(() => answer(new(document, _client, message, cancellationToken)), cancellationToken);
    }

    private void On(string method, Action<JsonElement> handle) => On(method, message =>
    {
        handle(message);
        return null;
    });

    private void On(string method, Func<JsonElement, JsonNode?> handle) =>
        On(method, (message, _) => Task.FromResult(handle(message)));

    private void On(string method, Func<JsonElement, CancellationToken, Task<JsonNode?>> handle)
    {
        var handler = new Handler(handle);
        var entryPoint = typeof(Handler).GetMethod(nameof(Handler.InvokeAsync))!;
        rpc.AddLocalRpcMethod(entryPoint, handler, new(method) { UseSingleObjectParameterDeserialization = true });
    }

    private Document? Find(JsonElement message)
    {
        lock (_open)
            return _open.GetValueOrDefault(UriOf(message)).Document;
    }

    private void CancelAnalyses()
    {
        lock (_open)
        {
            foreach (var (_, analysis) in _open.Values)
                analysis.Cancel();
        }
    }

    // A newer version cancels the analysis of the one before. A document that is closed has its diagnostics cleared.
    private void Replace(string uri, Document? document)
    {
        lock (_open)
        {
            if (_open.Remove(uri, out var old))
                old.Analysis.Cancel();
            if (document is null)
            {
                Publish(new() { ["uri"] = uri, ["diagnostics"] = new JsonArray() });
                return;
            }

            var analysis = new CancellationTokenSource();
            _open[uri] = (document, analysis);
            _ = Task.Run(() => Analyze(document, analysis.Token), analysis.Token);
        }
    }

    private void Analyze(Document document, CancellationToken cancellationToken)
    {
        var diagnostics = document.Compilation.GetDiagnostics(cancellationToken).Take(MaxDiagnostics);
        var report = new JsonObject
        {
            ["uri"] = document.Uri,
            ["diagnostics"] = diagnostics.ToJson(diagnostic => document.Describe(diagnostic, _client)),
        };
        if (_client.HasDiagnosticVersions)
            report["version"] = document.Version;
        lock (_open)
        {
            if (!cancellationToken.IsCancellationRequested)
                Publish(report);
        }
    }

    private void Publish(JsonObject report)
    {
        var arguments = report.ToDictionary(pair => pair.Key, object? (pair) => pair.Value);
        var types = report.ToDictionary(pair => pair.Key, _ => typeof(JsonNode));
        _ = rpc.NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", arguments, types);
    }

    /// <summary>What StreamJsonRpc calls. A message whose parameters lack something gets the protocol's error for that.</summary>
    private sealed class Handler(Func<JsonElement, CancellationToken, Task<JsonNode?>> handle)
    {
        public async Task<JsonNode?> InvokeAsync(JsonElement? message = null, CancellationToken cancellationToken = default)
        {
            try
            {
                return await handle(message?.Clone() ?? default, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception exception)
                when (exception is KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
            {
                var reason = $"The parameters are not as the protocol describes them: {exception.Message}";
                throw new LocalRpcException(reason) { ErrorCode = (int)JsonRpcErrorCode.InvalidParams };
            }
        }
    }
}
