namespace Alan.Fuzzing.Suites;

/// <summary>Saves the findings of a hunt as a suite, and says what they are.</summary>
internal static class FindingsReport
{
    /// <summary>Further findings get a line each.</summary>
    private const int ShownInFull = 10;

    private const int SeedsListed = 8;

    /// <param name="result">The findings.</param>
    /// <param name="folder">Where the suite goes.</param>
    /// <param name="repeat">The command that repeats a case, given the path of its source.</param>
    public static string SaveAndDescribe(HuntResult result, string folder, Func<TestCase, string, string> repeat)
    {
        if (result.Groups.Count == 0)
            return $"no finding in {Counted(result.Tried, "program")}\n";

        var lines = new List<string>();
        foreach (var (index, group) in result.Groups.Index())
        {
            var seed = group.Seeds[0];
            var test = TestCase.Of(group.Smallest.Program, group.Smallest.Failure.Expected);
            var source = SuiteFiles.Save(folder, group.Rule is null ? $"seed{seed}" : $"seed{seed}-{group.Rule}", test);
            if (index >= ShownInFull)
            {
                lines.Add($"seed {seed}: {group.Smallest.Kind}; saved as {source}");
                continue;
            }

            lines.Add($"seed {seed}: {group.Smallest}");
            if (group.Seeds.Count > 1)
                lines.Add($"the same in {Listed(group.Seeds.Skip(1))}");
            lines.Add($"saved as {source}; to repeat it:\n  {repeat(test, source)}\n");
        }

        if (result.Unsorted.Count > 0)
            lines.Add($"also failing, but not shrunk: {Listed(result.Unsorted)}; mend the above, and run again");
        lines.Add($"{Counted(result.Groups.Count, "finding")} in {Counted(result.Tried, "program")}");
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string Listed(IEnumerable<int> seeds)
    {
        var all = seeds.Order().ToList();
        var rest = all.Count > SeedsListed ? $" and {all.Count - SeedsListed} more" : "";
        return $"{(all.Count == 1 ? "seed" : "seeds")} {string.Join(", ", all.Take(SeedsListed))}{rest}";
    }
}
