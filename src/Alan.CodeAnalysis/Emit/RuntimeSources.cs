using System.Reflection;
using System.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>The files of the runtime that this library embeds. Each is named by its path.</summary>
internal static class RuntimeSources
{
    public const string Root = "Alan.Runtime.c";

    private const string Parts = "Runtime/";
    private const string Include = "#include \"";

    /// <summary>The root, and all that it may include.</summary>
    public static IEnumerable<string> Names =>
        [Root, .. Library.GetManifestResourceNames().Where(name => name.StartsWith(Parts, StringComparison.Ordinal))];

    private static Assembly Library => typeof(RuntimeSources).Assembly;

    public static bool Has(string name) => Library.GetManifestResourceInfo(name) is not null;

    public static byte[] Read(string name)
    {
        using var resource = Library.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The text of a part, with each other part that it includes in the place of that line.</summary>
    public static string Whole(string part)
    {
        static string Expand(string line) =>
            line.StartsWith(Include, StringComparison.Ordinal) ? "\n" + Whole(line[Include.Length..^1]) : line + "\n";
        return string.Concat(Encoding.UTF8.GetString(Read(Parts + part)).ReplaceLineEndings("\n").TrimEnd().Split('\n').Select(Expand));
    }
}
