using System.Globalization;

namespace Alan.Fuzzing.Suites;

/// <summary>For a build server: a test suite for each compiler.</summary>
/// <remarks>System.Xml would add a megabyte to <c>alanc</c>, which every start would pay for.</remarks>
internal static class JUnitReport
{
    public static string Of(List<CaseResult> results)
    {
        var suites = results.GroupBy(result => result.Compiler.Name).Select(Suite);
        const string Declaration = """<?xml version="1.0" encoding="UTF-8"?>""";
        return $"{Declaration}\n<testsuites {Totals(results)}>\n{string.Concat(suites)}</testsuites>\n";
    }

    private static string Suite(IGrouping<string, CaseResult> results)
    {
        var skipped = results.Count(result => result.LeftOut is not null);
        var attributes = $"name=\"{Attribute(results.Key)}\" {Totals([.. results])} skipped=\"{skipped}\"";
        return $"  <testsuite {attributes}>\n{string.Concat(results.Select(Case))}  </testsuite>\n";
    }

    private static string Totals(List<CaseResult> results)
    {
        var failures = results.Count(result => result.Failure is not null);
        var seconds = results.Sum(result => result.Time.TotalSeconds).ToString("F3", CultureInfo.InvariantCulture);
        return $"tests=\"{results.Count}\" failures=\"{failures}\" errors=\"0\" time=\"{seconds}\"";
    }

    private static string Case(CaseResult result)
    {
        var names = $"classname=\"{Attribute(result.Compiler.Name)}\" name=\"{Attribute(result.Case.Path)}\"";
        var start = $"    <testcase {names} time=\"{result.Seconds}\"";
        if (result.LeftOut is { } reason)
            return $"{start}><skipped message=\"{Attribute(reason)}\"/></testcase>\n";
        if (result.Failure is null)
            return $"{start}/>\n";
        return $"{start}><failure message=\"{Attribute(result.Verdict)}\">{Text(result.Details)}</failure></testcase>\n";
    }

    private static string Attribute(string text) => Text(text).Replace("\n", "&#10;", StringComparison.Ordinal);

    // XML has no way at all to write most control characters.
    private static string Text(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '"' => "&quot;",
        '\t' or '\r' => $"&#{rune.Value};",
        (< ' ' and not '\n') or 0xFFFE or 0xFFFF => $@"\x{rune.Value:x2}",
        _ => rune.ToString(),
    }));
}
