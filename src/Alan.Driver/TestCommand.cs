using System.CommandLine;
using System.CommandLine.Help;
using Alan.CodeAnalysis.Emit;
using Alan.Fuzzing;
using Alan.Fuzzing.Running;
using Alan.Fuzzing.Suites;

namespace Alan.Driver;

/// <summary><c>alanc test</c>: runs suites through compilers.</summary>
internal static class TestCommand
{
    public const string Name = "test";

    private static readonly Argument<string[]> Suites = new("SUITE")
    {
        Description = "A folder with programs/, programs-failing/ or programs-erroneous/ below it, or one case",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string[]> Against = new("--against")
    {
        Description = $"A compiler to test, instead of alanc: {TestingOptions.CommandDescription}. Repeat it for several",
        HelpName = "COMMAND",
    };

    private static readonly Option<string> Format =
        new Option<string>("--format") { Description = "The form of the report" }.AcceptOnlyFromAmong("text", "csv", "junit");

    public static Command Create()
    {
        var command = new Command(Name, "Run suites of programs through one or many compilers")
        {
            Suites, Against, TestingOptions.StageName, TestingOptions.Runs, TestingOptions.Timeout, Format,
        };
        command.SetAction(Run);
        return command;
    }

    /// <summary>Given a parse that did not know this command: whether it is needed, or the word is the name of a source.</summary>
    public static bool IsMeant(ParseResult without)
    {
        if (without.Action is HelpAction)
            return true;
        if (without.GetResult(BuildCommand.Source)?.Tokens is not [{ Value: Name }, ..])
            return false;

        var isABuild = without.Errors.Count == 0 && without.CommandResult.Command is RootCommand;
        return !isABuild || !File.Exists(Name);
    }

    private static int Run(ParseResult parsed)
    {
        if (parsed.GetValue(Suites) is not { Length: > 0 } suites)
            throw new UsageException("test needs the folder of a suite; see `alanc test --help`");

        var compilers = CompilersOf(parsed);
        var cases = suites.SelectMany(SuiteFiles.Load).DistinctBy(test => FilePaths.Resolve(test.Path)).ToList();
        var results = RunAll(compilers, cases);
        var tried = results.FindAll(result => result.LeftOut is null);
        if (tried.Count == 0)
            throw new UsageException($"no case is left to try: {results[0].LeftOut}");
        if (compilers.Count == 1 && tried.TrueForAll(result => result.Verdict == Failure.CannotRun))
            throw Hunt.CannotRun(tried[0].Failure!);

        Terminal.Print(parsed.GetValue(Format) switch
        {
            "csv" => CsvReport.Of(results),
            "junit" => JUnitReport.Of(results),
            _ => TextReport.Of(results),
        });
        return results.Exists(result => result.Failure is not null) ? ExitStatus.Finding : ExitStatus.Success;
    }

    private static List<CompilerUnderTest> CompilersOf(ParseResult parsed)
    {
        if (parsed.GetValue(Against) is { Length: > 0 } commands)
            return [.. commands.Distinct().Select(command => TestingOptions.CompilerOf(parsed, command))];

        var own = TestingOptions.CompilerOf(parsed, "alanc");
        var program = string.Join(' ', ThisProcess.Command.Select(ShellCommand.Quote));
        if (own.Stage != Stage.Run)
            return [own with { Command = $"{program} check" }];
        return [own with { Command = own.RunsProgram ? $"{program} run" : program }];
    }

    private static List<CaseResult> RunAll(List<CompilerUnderTest> compilers, List<SuiteCase> cases)
    {
        using var interruption = new Interruption();
        using var adoption = Strays.Adopt();
        var count = compilers.Count * cases.Count;
        var done = 0;
        var failed = 0;
        CaseResult Try(int index) => CaseResult.Of(compilers[index / cases.Count], cases[index % cases.Count], interruption.Token);
        try
        {
            return Campaign.Run(count, Try, result =>
            {
                done++;
                failed += result.Failure is null ? 0 : 1;
                Terminal.ShowProgress($"{done} of {count} cases; {failed} failed");
                return true;
            });
        }
        finally
        {
            Terminal.ShowProgress("");
        }
    }
}
