using System.Text.RegularExpressions;

namespace Alan.Fuzzing;

/// <summary>Adapts the command that a user gave for their compiler.</summary>
internal static partial class ShellCommand
{
    public static string Quote(string word) =>
        word.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '-' or '_')
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>The command with a shell word for the source at each <c>{}</c>, or else at its end.</summary>
    public static string WithSource(string command, string word) =>
        Placeholder().IsMatch(command) ? Placeholder().Replace(command, _ => word) : $"{command} {word}";

    /// <summary>
    /// The command runs in a scratch folder, so the programs and scripts that it starts from this one get absolute paths.
    /// No other word does: it may name a file that the command writes, which must not be one of the user's.
    /// </summary>
    public static string Anchor(string command) => Started().Replace(command, match =>
        match.Groups["file"].Value is var file && File.Exists(file) && Path.GetFileName(file) != "a.out" && !Path.IsPathRooted(file)
            ? match.Groups["before"].Value + Quote(Path.GetFullPath(file))
            : match.Value);

    [GeneratedRegex("""'\{}'|"\{}"|\{}""")]
    private static partial Regex Placeholder();

    // The first word of a command if it has a slash, or the script after an interpreter and its flags.
    [GeneratedRegex("""(?<=^|[;&|(])(?<before>\s*(?:\w+=\S*\s+)*(?:(?:sh|bash|python[\d.]*|node|java|perl|ruby|php|dotnet|mono)\s+(?:-\S+\s+)*|(?=[^\s;&|<>]*/)))(?<file>[^\s;&|<>()'"]+)""")]
    private static partial Regex Started();
}
