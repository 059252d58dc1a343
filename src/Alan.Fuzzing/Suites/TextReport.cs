using System.Globalization;
using System.Text;

namespace Alan.Fuzzing.Suites;

/// <summary>For a person: each failure, and then a table of compilers against groups of cases.</summary>
internal static class TextReport
{
    /// <summary>A wider table is turned on its side.</summary>
    private const int Widest = 120;

    public static string Of(List<CaseResult> results)
    {
        var text = new StringBuilder();
        var tried = results.FindAll(result => result.LeftOut is null);
        var failed = tried.FindAll(result => result.Failure is not null);
        foreach (var result in failed)
        {
            text.Append(Plain($"FAIL {result.Case.Path} with {result.Compiler.Name}: {result.Verdict}")).Append('\n');
            text.AppendJoin("", result.Details.TrimEnd().Split('\n').Select(line => $"  {Plain(line)}\n")).Append('\n');
        }

        text.Append(Table(tried)).Append('\n');
        foreach (var reason in results.Where(result => result.LeftOut is not null).GroupBy(result => result.LeftOut))
        {
            var cases = reason.DistinctBy(result => result.Case.Path).Count();
            text.Append(CultureInfo.InvariantCulture, $"{cases} left out: {reason.Key}\n");
        }

        text.Append(CultureInfo.InvariantCulture, $"{tried.Count - failed.Count} passed, {failed.Count} failed\n");
        return text.ToString();
    }

    // A file's name may hold what a terminal would obey.
    private static string Plain(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? $@"\x{(int)c:x2}" : c.ToString()));

    private static string Score(IEnumerable<CaseResult> results) =>
        results.Any() ? $"{results.Count(result => result.Failure is null)}/{results.Count()}" : "-";

    private static string Table(List<CaseResult> results)
    {
        var groups = results.Select(result => result.Case.Group).Distinct().ToList();
        List<string[]> rows = [["", .. Labels(groups), "all"]];
        foreach (var own in results.GroupBy(result => result.Compiler.Name))
        {
            var scores = groups.Select(group => Score(own.Where(result => result.Case.Group == group)));
            rows.Add([Plain(own.Key), .. scores, Score(own)]);
        }

        var turned = Transpose(rows);
        var isTooWide = WidthsOf(rows).Sum() > Math.Max(Widest, WidthsOf(turned).Sum());
        return Align(isTooWide ? turned : rows);
    }

    /// <summary>The folders without what they all start with.</summary>
    private static IEnumerable<string> Labels(List<string> groups)
    {
        var common = groups.Select(group => group.AsSpan().CommonPrefixLength(groups[0])).DefaultIfEmpty().Min();
        return groups.Select(group => Plain(group[(group[..common].LastIndexOf('/') + 1)..]));
    }

    private static List<string[]> Transpose(List<string[]> rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(column => rows.Select(row => row[column]).ToArray())];

    private static int[] WidthsOf(List<string[]> rows) => [.. Transpose(rows).Select(column => column.Max(cell => cell.Length))];

    private static string Align(List<string[]> rows)
    {
        var widths = WidthsOf(rows);
        string Pad(string cell, int column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]);
        return string.Concat(rows.Select(row => string.Join("  ", row.Select(Pad)) + "\n"));
    }
}
