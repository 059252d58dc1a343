using System.Text.Json;
using System.Text.Json.Nodes;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Text;

namespace Alan.Playground;

/// <summary>Answers the page. Each request brings the whole document, so a new worker can take over from one that has failed.</summary>
internal sealed class Service
{
    private Compilation? _latest;
    private Run? _run;

    public JsonNode? Answer(string method, JsonElement request) => method switch
    {
        "check" => Editing.Check(CompilationOf(request)),
        "hover" => Editing.Hover(CompilationOf(request), request.GetProperty("position").GetInt32()),
        "complete" => Editing.Complete(CompilationOf(request), request.GetProperty("position").GetInt32()),
        "format" => Formatter.Format(CompilationOf(request).SyntaxTree)?.ToString(),
        "stage" => Explorer.GetStageAsJson(CompilationOf(request), TextOf(request, "stage")),
        "decode" => Decode(request.GetProperty("bytes").GetBytesFromBase64(), TextOf(request, "name")),
        "start" => Start(CompilationOf(request), TextOf(request, "input")),
        "move" => Begin(request),
        "give" => Running.Give(request.GetProperty("line").GetString()),
        "advance" => Running.Advance(),
        _ => throw new ArgumentOutOfRangeException(nameof(method), method, "There is no such request."),
    };

    private Run Running => _run ?? throw new InvalidOperationException("No program is running.");

    private static string TextOf(JsonElement request, string name) => request.GetProperty(name).GetString()!;

    private static JsonObject Decode(byte[] bytes, string name)
    {
        var text = SourceText.From(bytes, name);
        return new() { ["source"] = text.ToString(), ["language"] = Language.Detect(text).Name };
    }

    private Compilation CompilationOf(JsonElement request)
    {
        var document = request.GetProperty("document");
        var language = Language.FromName(TextOf(document, "language"))!;
        var source = TextOf(document, "source");

        // A browser has no libLLVM, and is no machine to make code for.
        var options = new CompilationOptions
        {
            Optimize = document.GetProperty("optimize").GetBoolean(),
            Strict = document.GetProperty("strict").GetBoolean(),
            Backend = NativeBackend.Direct,
            NativeTarget = NativeTarget.LinuxX64,
        };
        var isLatest = _latest?.Language == language && _latest.SyntaxTree.Text.ToString() == source;
        var isSame = isLatest && _latest!.Options.Optimize == options.Optimize && _latest.Options.Strict == options.Strict;
        if (!isSame)
            _latest = Compilation.Create(language.ParseText(source, "program" + language.Extensions[0]), options);
        return _latest!;
    }

    private JsonNode Start(Compilation compilation, string input)
    {
        _run?.Dispose();
        _run = compilation.HasErrors() ? null : new(compilation, input);
        return _run is not null;
    }

    private JsonObject Begin(JsonElement request)
    {
        var breakpoints = request.GetProperty("breakpoints").EnumerateArray().Select(line => line.GetInt32());
        return Running.Begin(Enum.Parse<Move>(TextOf(request, "move"), ignoreCase: true), [.. breakpoints]);
    }
}
