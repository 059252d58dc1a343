namespace Alan.Fuzzing;

/// <summary>What a compiler did wrong on a program.</summary>
/// <param name="Kind">Such as "wrong output".</param>
/// <param name="Program">The program.</param>
/// <param name="Expected">What the reference does with it.</param>
/// <param name="Actual">What happened.</param>
internal sealed record Finding(string Kind, TestProgram Program, Outcome Expected, Outcome Actual)
{
    /// <summary>The finding on the smallest program on which the same check still gives the same kind.</summary>
    public Finding Shrink(Func<TestProgram, Finding?> check)
    {
        var smallest = this;
        Shrinker.Shrink(Program, candidate =>
        {
            var found = check(candidate);
            smallest = found?.Kind == Kind ? found : smallest;
            return ReferenceEquals(found, smallest);
        });
        return smallest;
    }

    /// <summary>The first line in which the outputs differ, or else how the runs ended.</summary>
    public string Difference()
    {
        var (expected, actual) = (Expected.Output.Split('\n'), Actual.Output.Split('\n'));
        var line = Enumerable.Range(0, Math.Max(expected.Length, actual.Length))
            .FirstOrDefault(i => expected.ElementAtOrDefault(i) != actual.ElementAtOrDefault(i), -1);
        static string Show(string? text) =>
            text is null or ""
                ? "(nothing)"
                : string.Concat(text.Take(200).Select(c => char.IsControl(c) ? $"\\x{(int)c:x2}" : c.ToString()));
        return (line < 0
            ? ""
            : $"line {line + 1} of the output:\n  expected: {Show(expected.ElementAtOrDefault(line))}\n  actual:   {Show(actual.ElementAtOrDefault(line))}\n")
            + (line >= 0 && Expected.Status == Actual.Status
                ? ""
                : $"the end:\n  expected: {Show(Expected.ToString())}\n  actual:   {Show(Actual.ToString())}\n");
    }

    public override string ToString() =>
        $"{Kind}\n\n{Program.Source}\n{(Program.Input.Length > 0 ? $"input: {Program.Input.Replace('\n', ' ')}\n" : "")}{Difference()}";
}
