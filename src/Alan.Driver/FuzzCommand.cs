using System.CommandLine;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;
using Alan.Fuzzing;
using Alan.Fuzzing.Generation;
using Alan.Fuzzing.Rulings;
using Alan.Fuzzing.Running;
using Alan.Fuzzing.Suites;

namespace Alan.Driver;

/// <summary><c>alanc fuzz</c>: writes a suite, tests another compiler, or tests this one's engines against each other.</summary>
internal sealed class FuzzCommand(ParseResult parsed, Language language, TestProgram? given, CancellationToken cancellationToken)
{
    private static readonly Argument<string> Source = new("SOURCE")
    {
        Description = "A program of your own to test and shrink, instead of random ones; it reads the .input file beside it",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<int> Seed = new("--seed")
    {
        Description = "The seed of the first program; each next one has the next",
        DefaultValueFactory = _ => 1,
        HelpName = "N",
    };

    private static readonly Option<int> Count = new("--count")
    {
        Description = "How many programs",
        DefaultValueFactory = _ => 100,
        HelpName = "N",
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for the programs, or for findings (fuzz-findings by default)",
        HelpName = "DIR",
    };

    private static readonly Option<bool> Erroneous = CommonOptions.OwnFlag("--erroneous", "Also write programs with one mistake each");

    private static readonly Option<bool> AllRulings = CommonOptions.OwnFlag(
        "--all-rulings",
        "Also use what the course leaves open: overflow, unset variables, order, run-time errors");

    private static readonly Option<string> Against = new("--against")
    {
        Description = $"Test a compiler: {TestingOptions.CommandDescription}",
        HelpName = "COMMAND",
    };

    private static readonly Option<string> Engines = new("--engines")
    {
        Description = "Test this compiler: hold engines, such as interpreter-O,direct,llvm-O, to the interpreter",
        HelpName = "LIST",
    };

    private int SeedCount => given is null ? parsed.GetValue(Count) : 1;

    private Oracle Oracle => new(IsPortable: !parsed.GetValue(AllRulings), parsed.GetValue(CommonOptions.Unchecked));

    public static Command Create()
    {
        var command = new Command("fuzz", "Write random programs with their results, or test a compiler on them")
        {
            Source, Seed, Count, Out, Erroneous, AllRulings, Against,
            TestingOptions.StageName, TestingOptions.Runs, TestingOptions.Timeout, Engines,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        if (parsed.GetValue(Count) < 1)
            throw new UsageException("--count must be positive");

        var path = parsed.GetValue(Source) ?? parsed.GetValue(BuildCommand.Source);
        var tree = path is null ? null : Sources.Parse(parsed, path);
        if (tree is not null && !Sources.Report(parsed, Compilation.Create(tree).GetDiagnostics()))
            return ExitStatus.SourceErrors;

        var language = tree is null ? NamedLanguage(parsed) : Language.Of(tree);
        var given = tree is null ? null : new TestProgram(language, tree.Text.ToString(), SuiteFiles.Beside(path!, ".input") ?? "");
        using var interruption = new Interruption();
        using var adoption = Strays.Adopt();
        var run = new FuzzCommand(parsed, language, given, interruption.Token);
        try
        {
            return run.Dispatch();
        }
        finally
        {
            Terminal.ShowProgress("");
        }
    }

    private static Language NamedLanguage(ParseResult parsed) =>
        CommonOptions.LanguageOf(parsed) ?? throw new UsageException("fuzz needs a language; give --lang");

    private int Dispatch()
    {
        var command = parsed.GetValue(Against);
        var engines = parsed.GetValue(Engines);
        if (command is not null && engines is not null)
            throw new UsageException("--against and --engines cannot be used together");
        if (command is not null)
            return TestCompiler(command);
        if (engines is not null)
            return TestEngines(engines.Split(','));
        if (parsed.GetValue(Out) is { } folder)
            return WriteSuite(folder);
        throw new UsageException("fuzz needs --out to write programs, or --against or --engines to test with them");
    }

    private TestProgram ProgramOf(int seed) => given ?? Generator.Generate(language, seed, Oracle.IsPortable);

    /// <summary>Stops the command if the user's program is nothing to judge by, which would look like a pass.</summary>
    private void RequireEvidence(Oracle oracle)
    {
        const string Advice = "--all-rulings holds a compiler to ours";
        if (given is null || oracle.Expect(given, cancellationToken) is not null)
            return;
        if (oracle.IsPortable && Referee.FindRuling(given) is { } ruling)
            throw new UsageException($"the course does not say what this program must do: {ruling}; {Advice}");
        throw new UsageException("this program cannot be shrunk: it runs too long, or its result is not specified");
    }

    private int WriteSuite(string folder)
    {
        RequireEvidence(Oracle);
        var done = 0;
        Campaign.Run(SeedCount, index => WriteCases(folder, unchecked(parsed.GetValue(Seed) + index)), _ =>
        {
            done++;
            Terminal.ShowProgress($"{done} of {SeedCount} programs");
            return true;
        });
        return ExitStatus.Success;
    }

    private int WriteCases(string folder, int seed)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var program = ProgramOf(seed);
        if (Oracle.Expect(program, cancellationToken) is { } expected)
            SuiteFiles.Save(folder, $"seed{seed}", TestCase.Of(program, expected) with { Flags = TestingOptions.FlagsOf(parsed) });

        if (parsed.GetValue(Erroneous))
        {
            var mistake = MistakeTable.Of(language).For(seed, TestingOptions.StageOf(parsed));
            var wrong = Generator.Generate(language, seed, mistake);
            SuiteFiles.Save(folder, $"seed{seed}-{mistake.Rule}", TestCase.Of(wrong, Oracle.Refusal(wrong)));
        }

        return seed;
    }

    private int TestEngines(string[] names)
    {
        var known = Engine.NamesFor(language).Concat(Engine.DefaultNames).ToList();
        if (names.Except(known).FirstOrDefault() is { } unknown)
            throw new UsageException($"{language} has no engine `{unknown}`; it has {string.Join(", ", known)}");

        var options = CommonOptions.Read(parsed);
        Engine WithFlags(Engine engine) => engine with
        {
            Options = engine.Options with
            {
                Optimize = engine.Options.Optimize || options.Optimize,
                Backend = engine.Options.Backend == NativeBackend.Auto ? options.Backend : engine.Options.Backend,
                DebugInfo = options.DebugInfo,
                Unchecked = options.Unchecked,
            },
        };
        Engine[] engines = [.. names.Select(Engine.Parse).Select(WithFlags)];
        foreach (var engine in engines.Where(engine => engine.IsNative))
            _ = new TestProgram(language, "").Compile(engine.Options).GetBackend();

        var hunt = new Hunt(
            seed => given ?? Differential.ProgramFor(language, seed),
            Differential.OracleFor(engines),
            program => Differential.Check(program, engines, cancellationToken));
        var repeat = string.Join(' ', ["alanc fuzz --engines", string.Join(',', names), .. TestingOptions.FlagsOf(parsed)]);
        return Report(hunt, (_, source) => $"{repeat} {ShellCommand.Quote(source)}");
    }

    private int TestCompiler(string command)
    {
        var compiler = TestingOptions.CompilerOf(parsed, command);
        var mistakes = given is null ? new MistakeHunt(language, compiler, cancellationToken) : null;
        return Report(Hunt.Against(compiler, ProgramOf, Oracle, cancellationToken) with { Mistakes = mistakes }, compiler.Repeat);
    }

    private int Report(Hunt hunt, Func<TestCase, string, string> repeat)
    {
        RequireEvidence(hunt.Oracle);
        var result = (hunt with { OnProgress = Terminal.ShowProgress }).Run(parsed.GetValue(Seed), SeedCount, cancellationToken);
        Terminal.ShowProgress("");
        Terminal.Print(FindingsReport.SaveAndDescribe(result, parsed.GetValue(Out) ?? "fuzz-findings", repeat));
        return result.Groups.Count == 0 ? ExitStatus.Success : ExitStatus.Finding;
    }
}
