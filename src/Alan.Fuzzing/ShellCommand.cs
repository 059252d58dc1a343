using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Emit;
using Alan.Fuzzing.Running;

namespace Alan.Fuzzing;

/// <summary>Adapts the command that a user gave for their compiler.</summary>
internal static partial class ShellCommand
{
    private static SystemShell Shell => SystemShell.Current;

    public static string Quote(string word) => Shell.Quote(word);

    /// <summary>The command with shell words for the source at each <c>{}</c>, or else at its end. Flags go before the first.</summary>
    public static string WithSource(string command, IEnumerable<string> flags, string source)
    {
        var first = string.Join(' ', [.. flags.Select(Quote), source]);
        var firstPlace = Placeholder().Match(command);
        if (!firstPlace.Success)
            return $"{command} {first}";
        return Placeholder().Replace(command, place => place.Index == firstPlace.Index ? first : source);
    }

    /// <summary>The command as one unit, so that a redirection or an <c>&amp;&amp;</c> after it applies to all of it.</summary>
    public static string Grouped(string command) => command.Any(Shell.Separators.Contains) ? $"({command})" : command;

    public static bool StartsAlanc(string command) => Alanc().IsMatch(command);

    /// <summary>
    /// The command runs in a scratch folder, so the programs and scripts that it starts from this one get absolute paths.
    /// No other word does: it may name a file that the command writes, which must not be one of the user's.
    /// </summary>
    public static string Anchor(string command) => Started().Replace(command, match =>
    {
        var word = match.Groups["file"].Value.Trim('\'', '"');
        var isScript = match.Groups["interpreter"].Success && File.Exists(word);
        var file = isScript ? word : Shell.LocalProgram(word);
        var isTheUsers = file is not null && !Path.IsPathRooted(file) && Path.GetFileName(file) != Shell.Executable;
        return isTheUsers ? match.Groups["before"].Value + Quote(FilePaths.Resolve(file!)) : match.Value;
    });

    [GeneratedRegex("""'\{}'|"\{}"|\{}""")]
    private static partial Regex Placeholder();

    [GeneratedRegex("""^\s*(\w+=\S*\s+)*('[^']*/alanc'|"[^"]*[/\\]alanc(\.exe)?"|(\S*[/\\])?alanc(\.exe)?)(\s|$)""")]
    private static partial Regex Alanc();

    [GeneratedRegex(
        """
        (?<=^|[;&|(])
        (?<before>
            \s* (\w+=\S*\s+)*
            ( (?<interpreter>sh|bash|py|python[\d.]*|node|java|perl|ruby|php|dotnet|mono) \s+ (-\S+\s+)* )? )
        (?<file> '[^']+' | "[^"$`]+" | [^\s;&|<>()'"]+ )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Started();
}
