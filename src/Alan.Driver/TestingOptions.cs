using System.CommandLine;
using Alan.Fuzzing;

namespace Alan.Driver;

/// <summary>What <c>fuzz</c> and <c>test</c> share: how another compiler is driven.</summary>
internal static class TestingOptions
{
    public const string CommandDescription = "a shell command that is given a source's path (at {}, or last) and leaves a.out or a.exe";

    public static readonly Option<bool> Runs = CommonOptions.OwnFlag("--runs", "The command of --against runs the program itself");

    public static readonly Option<double> Timeout = new("--timeout")
    {
        Description = "The seconds that a compilation or a run may take",
        DefaultValueFactory = _ => 10,
        HelpName = "SECONDS",
    };

    public static readonly Option<string> StageName = new Option<string>("--stage")
    {
        Description = "How far the compiler goes; before run, only its exit status counts",
        DefaultValueFactory = _ => "run",
    }.AcceptOnlyFromAmong("parse", "check", "run");

    public static Stage StageOf(ParseResult parsed) => parsed.GetValue(StageName) switch
    {
        "parse" => Stage.Parse,
        "check" => Stage.Check,
        _ => Stage.Run,
    };

    /// <summary>The flags that are passed on to the compiler under test.</summary>
    public static List<string> FlagsOf(ParseResult parsed)
    {
        Option<bool>[] options = [CommonOptions.Optimize, CommonOptions.DebugInfo, CommonOptions.Unchecked];
        var flags = options.Where(parsed.GetValue).Select(option => option.Name).ToList();
        if (parsed.GetValue(CommonOptions.Backend) is { } backend)
            flags.AddRange(CommonOptions.Backend.Name, backend);
        return flags;
    }

    public static TimeSpan LimitOf(ParseResult parsed)
    {
        var seconds = parsed.GetValue(Timeout);
        if (seconds is not (> 0 and <= 1e6))
            throw new UsageException("--timeout must be above 0 and at most 1000000");
        return TimeSpan.FromSeconds(seconds);
    }

    public static CompilerUnderTest CompilerOf(ParseResult parsed, string command)
    {
        if (string.IsNullOrWhiteSpace(command))
            throw new UsageException("--against needs a command");
        return new(command, StageOf(parsed), LimitOf(parsed)) { RunsProgram = parsed.GetValue(Runs), Flags = FlagsOf(parsed) };
    }
}
