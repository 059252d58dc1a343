using System.Text.RegularExpressions;

namespace Alan.Tests.Support;

/// <summary>
/// A file of cases, each of which starts with <c>=== title</c> and is written as a diff: the change under test removes the lines
/// that start with <c>-</c>, and adds those that start with <c>+</c>. With none, it must do nothing.
/// </summary>
internal static class DiffCases
{
    public static Dictionary<string, string[]> Read(string path)
    {
        var sections = Regex.Split(Checkout.Read(path), "^=== ", RegexOptions.Multiline);
        return sections.Skip(1).Select(section => section.Split('\n')).ToDictionary(lines => lines[0], lines => lines[1..]);
    }

    public static bool HasChanges(string[] lines) => lines.Any(line => line is ['+' or '-', ..]);

    public static string Before(string[] lines) => Without('+', lines);

    public static string After(string[] lines) => Without('-', lines);

    // The lines that are left out stay as empty ones, so that an error counts lines from the title.
    private static string Without(char mark, string[] lines) =>
        string.Join('\n', lines.Select(line => line.StartsWith(mark) ? "" : line.TrimStart('+', '-')));
}
