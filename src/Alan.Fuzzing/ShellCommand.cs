using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Emit;

namespace Alan.Fuzzing;

/// <summary>Adapts the command that a user gave for their compiler.</summary>
internal static partial class ShellCommand
{
    public static string Quote(string word)
    {
        var isPlain = word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '.' or '-' or '_');
        return isPlain ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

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
    public static string Grouped(string command) => command.Any(c => c is ';' or '&' or '|' or '\n') ? $"({command})" : command;

    public static bool StartsAlanc(string command) => Alanc().IsMatch(command);

    /// <summary>
    /// The command runs in a scratch folder, so the programs and scripts that it starts from this one get absolute paths.
    /// No other word does: it may name a file that the command writes, which must not be one of the user's.
    /// </summary>
    public static string Anchor(string command) => Started().Replace(command, match =>
    {
        var file = match.Groups["file"].Value.Trim('\'', '"');
        var isTheUsers = !Path.IsPathRooted(file) && Path.GetFileName(file) != "a.out" && File.Exists(file);
        return isTheUsers ? match.Groups["before"].Value + Quote(FilePaths.Resolve(file)) : match.Value;
    });

    [GeneratedRegex("""'\{}'|"\{}"|\{}""")]
    private static partial Regex Placeholder();

    [GeneratedRegex("""^\s*(\w+=\S*\s+)*('[^']*/alanc'|(\S*/)?alanc)(\s|$)""")]
    private static partial Regex Alanc();

    [GeneratedRegex(
        """
        (?<=^|[;&|(])
        (?<before>
            \s* (\w+=\S*\s+)*
            ( (sh|bash|python[\d.]*|node|java|perl|ruby|php|dotnet|mono) \s+ (-\S+\s+)*   # an interpreter and its flags,
            | (?=[^\s;&|<>]*/|'[^']*/|"[^"]*/) ))                                         # or a program with a slash
        (?<file> '[^']+' | "[^"$`]+" | [^\s;&|<>()'"]+ )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Started();
}
