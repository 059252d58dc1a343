using System.Text.Json.Nodes;

namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>Paths as SARIF's URIs. A relative path stays relative, which is what GitHub matches with a repository's files.</summary>
internal static class SarifUris
{
    private const string BaseId = "%SRCROOT%";

    public static JsonObject Artifact(string path) => Path.IsPathRooted(path)
        ? new() { ["uri"] = Absolute(path) }
        : new() { ["uri"] = Escape(path), ["uriBaseId"] = BaseId };

    public static JsonObject Bases()
    {
        var root = new JsonObject { ["description"] = new JsonObject { ["text"] = "The working directory." } };
        try
        {
            var uri = Absolute(Environment.CurrentDirectory);
            root["uri"] = uri.EndsWith('/') ? uri : uri + "/";
        }
        catch (IOException)
        {
            // The directory has been removed, and a base may go without a URI.
        }

        return new() { [BaseId] = root };
    }

    private static string Absolute(string path) => OperatingSystem.IsWindows() ? AbsoluteOnWindows(path) : "file:///" + Escape(path);

    // A drive keeps its colon, and the server of a share is the URI's host.
    private static string AbsoluteOnWindows(string path)
    {
        var full = Path.GetFullPath(path);
        return full is [var drive, ':', .. var rest] ? $"file:///{drive}:/{Escape(rest)}" : $"file://{Escape(full)}";
    }

    // A `..` stays, since after a symbolic link it does not undo the step before it.
    private static string Escape(string path)
    {
        var steps = path.Split(['/', Path.DirectorySeparatorChar]).Where(step => step is not ("" or "."));
        return string.Join('/', steps.Select(Uri.EscapeDataString));
    }
}
