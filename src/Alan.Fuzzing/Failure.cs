using System.Text;
using System.Text.Unicode;

namespace Alan.Fuzzing;

/// <summary>What a compiler did wrong.</summary>
/// <param name="Kind">Such as "wrong output".</param>
/// <param name="Expected">What should have happened.</param>
/// <param name="Actual">What did.</param>
internal sealed record Failure(string Kind, Outcome Expected, Outcome Actual)
{
    public const string WrongOutput = "wrong output";
    public const string WrongRefusal = "wrong refusal";
    public const string WrongAcceptance = "wrong acceptance";
    public const string WrongStatus = "wrong exit status";
    public const string MissedError = "missed run-time error";
    public const string NoExecutable = "no a.out";
    public const string CannotRun = "cannot be run";

    private const int LongestShown = 200;

    /// <summary>Whether the program ran, so that its output counts.</summary>
    public bool HasRun { get; init; } = true;

    /// <summary>The first line in which the outputs differ, and how the runs ended if that differs too.</summary>
    public string Difference()
    {
        var difference = HasRun ? OutputDifference() : "";
        if (difference != "" && Expected.Ending == Actual.Ending)
            return difference;

        var actual = HasRun || Actual.Message != "" ? Actual : Actual with { Message = Actual.Output };
        var expected = Expected.Status switch
        {
            Outcome.Refused => $"an exit status other than 0, for the mistake {Expected.Message}".TrimEnd(),
            _ when Kind == NoExecutable => $"an executable file {Running.SystemShell.Current.ExecutableHere}",
            _ when !HasRun => "exit status 0, for a right program",
            _ => Expected.ToString(),
        };
        return difference + Pair(HasRun ? "the end" : "the compiler's end", Show(expected), Show(actual.ToString()));
    }

    /// <summary>Text whose characters stand for bytes, with nothing in it that a terminal would obey.</summary>
    public static string Show(string bytes)
    {
        var shown = Encoding.Latin1.GetBytes(bytes[..Math.Min(bytes.Length, LongestShown)]);
        var isText = Utf8.IsValid(shown);
        var text = isText ? Encoding.UTF8.GetString(shown) : Encoding.Latin1.GetString(shown);
        string Escape(char c) => c switch
        {
            '\n' => @"\n",
            _ when char.IsControl(c) || (!isText && c > '~') => $@"\x{(int)c:x2}",
            _ => c.ToString(),
        };
        return string.Concat(text.Select(Escape)) + (bytes.Length > LongestShown ? "..." : "");
    }

    private static string Pair(string heading, string expected, string actual) =>
        $"{heading}:\n  expected: {expected}\n  actual:   {actual}\n";

    private string OutputDifference()
    {
        if (Expected.Output == Actual.Output)
            return "";

        var same = Expected.Output.AsSpan(0, Expected.Output.AsSpan().CommonPrefixLength(Actual.Output));
        var lineStart = same.LastIndexOf('\n') + 1;
        var start = Math.Max(lineStart, same.Length - LongestShown / 2);
        var isCut = start > lineStart;
        string LineOf(string output)
        {
            var end = output.IndexOf('\n', start);
            var line = end < 0 ? output[start..] : output[start..(end + 1)];
            if (line == "")
                return "(nothing)";
            return isCut ? "..." + Show(line) : Show(line);
        }

        return Pair($"line {same.Count('\n') + 1} of the output", LineOf(Expected.Output), LineOf(Actual.Output));
    }
}
