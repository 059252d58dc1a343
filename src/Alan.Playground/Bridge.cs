using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Alan.Playground;

/// <summary>What the page's worker calls. <c>web/playground/protocol.ts</c> gives each request and its answer.</summary>
[SupportedOSPlatform("browser")]
internal static partial class Bridge
{
    private static readonly Service Service = new();

    [JSExport]
    public static string Answer(string method, string parameters)
    {
        using var request = JsonDocument.Parse(parameters);
        try
        {
            return new JsonObject { ["result"] = Service.Answer(method, request.RootElement) }.ToJsonString();
        }
        catch (InsufficientExecutionStackException exception)
        {
            return new JsonObject { ["failure"] = exception.Message }.ToJsonString();
        }
    }

    // The runtime needs an entry point, though it only waits for calls.
    private static void Main()
    {
    }
}
