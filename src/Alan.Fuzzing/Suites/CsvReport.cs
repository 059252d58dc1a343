namespace Alan.Fuzzing.Suites;

/// <summary>For a spreadsheet: a row for each compiler and each case that it was given.</summary>
internal static class CsvReport
{
    public static string Of(List<CaseResult> results)
    {
        var rows = results.Where(result => result.LeftOut is null)
            .Select(result => $"{Field(result.Compiler.Name)},{Field(result.Case.Path)},{result.Verdict},{result.Seconds}\n");
        return "compiler,case,verdict,seconds\n" + string.Concat(rows);
    }

    private static string Field(string text)
    {
        // After an apostrophe, a spreadsheet takes it as text and not as a formula.
        if (text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;

        // In some countries a spreadsheet splits at semicolons.
        var needsQuotes = text.Any(c => c is ',' or ';' or '"' or '\n' or '\r' or '\t');
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
