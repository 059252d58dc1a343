using System.CommandLine;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;
using Alan.Fuzzing;
using Alan.Fuzzing.Generation;

namespace Alan.Driver;

/// <summary><c>alanc fuzz</c>: writes a suite, tests another compiler, or tests this one's engines against each other.</summary>
internal sealed class FuzzCommand(ParseResult parsed, Language language, CancellationToken cancellationToken)
{
    /// <summary>With <c>--against</c>, one program in so many is also tried with a mistake.</summary>
    private const int ErroneousEvery = 3;

    private static readonly Option<int> Seed =
        new("--seed") { Description = "The seed of the first program; each next one has the next", DefaultValueFactory = _ => 1, HelpName = "N" };
    private static readonly Option<int> Count =
        new("--count") { Description = "How many programs", DefaultValueFactory = _ => 100, HelpName = "N" };
    private static readonly Option<string> Out =
        new("--out") { Description = "The folder for the programs, or for a finding (fuzz-findings by default)", HelpName = "DIR" };
    private static readonly Option<bool> Erroneous =
        CommonOptions.Flag("--erroneous", "Also write programs with one mistake each", isCommon: false);
    private static readonly Option<bool> AllRulings =
        CommonOptions.Flag(
            "--all-rulings",
            "Also use what the course leaves open: overflow, unset variables, order, run-time errors",
            isCommon: false);
    private static readonly Option<string> Against =
        new("--against") { Description = "Test a compiler: a shell command that is given a source's path (at {}, or last) and leaves ./a.out", HelpName = "COMMAND" };
    private static readonly Option<bool> Runs =
        CommonOptions.Flag("--runs", "The command of --against runs the program itself", isCommon: false);
    private static readonly Option<double> Timeout =
        new("--timeout") { Description = "The seconds that a compilation or a run may take", DefaultValueFactory = _ => 10, HelpName = "SECONDS" };
    private static readonly Option<string> Engines =
        new("--engines") { Description = "Test this compiler: hold engines, such as interpreter-O,native-O, to the interpreter", HelpName = "LIST" };

    private bool IsPortable => !parsed.GetValue(AllRulings);

    public static Command Create()
    {
        var command = new Command(
            "fuzz",
            "Write random programs with their results, or test a compiler on them") { Seed, Count, Out, Erroneous, AllRulings, Against, Runs, Timeout, Engines };
        command.SetAction(parsed =>
        {
            var language = Language.FromName(parsed.GetValue(CommonOptions.Lang)
                ?? throw new UsageException("fuzz needs a language; give --lang"))!;
            if (parsed.GetValue(Count) < 1 || parsed.GetValue(Timeout) is not (> 0 and <= 1e6))
                throw new UsageException("--count must be positive, and --timeout above 0 and at most 1000000");

            using var interruption = new Interruption();
            var run = new FuzzCommand(parsed, language, interruption.Token);
            return (parsed.GetValue(Against), parsed.GetValue(Engines), parsed.GetValue(Out)) switch
            {
                (not null, not null, _) => throw new UsageException("--against and --engines cannot be used together"),
                ({ } other, _, _) => run.TestCompiler(other),
                (_, { } engines, _) => run.TestEngines(engines.Split(',')),
                (_, _, { } folder) => run.WriteSuite(folder),
                _ => throw new UsageException("fuzz needs --out to write programs, or --against or --engines to test with them"),
            };
        });
        return command;
    }

    private int WriteSuite(string folder)
    {
        Search<object>(seed =>
        {
            var program = Generator.Generate(language, seed, IsPortable);
            Suite.Save(folder, $"seed{seed}", program, Engine.Reference.Run(program, cancellationToken));
            if (parsed.GetValue(Erroneous)
                && Mistakes.Plant(Generator.Generate(language, seed, isPortable: true), seed) is var (wrong, mistake))
                Suite.Save(folder, $"seed{seed}-{mistake}", wrong, null);
            return null;
        });
        return ExitStatus.Success;
    }

    private int TestEngines(string[] names)
    {
        if (names.Except(Engine.NamesFor(language)).FirstOrDefault() is { } unknown)
            throw new UsageException($"{language} has no engine `{unknown}`; it has {string.Join(", ", Engine.NamesFor(language))}");
        Engine[] engines = [.. names.Select(Engine.Parse)];
        if (engines.Any(engine => engine.Kind == "native"))
            Toolchain.LoadLlvm();
        return Search(seed => Differential.CheckSeed(language, seed, engines, cancellationToken)) is var (seed, finding)
            ? Show(
                seed,
                finding,
                _ => $"alanc fuzz --lang {parsed.GetValue(CommonOptions.Lang)} --seed {seed} --count 1 --engines {string.Join(',', names)}")
            : Pass();
    }

    private int TestCompiler(string command)
    {
        var compiler = new ForeignCompiler(
            ShellCommand.Anchor(command),
            parsed.GetValue(Runs),
            TimeSpan.FromSeconds(parsed.GetValue(Timeout)),
            IsPortable);
        var found = Search(seed =>
        {
            if (compiler.CheckValid(Generator.Generate(language, seed, IsPortable), cancellationToken) is { } finding)
                return finding;
            var wrong = seed % ErroneousEvery == 1
                ? Mistakes.Plant(Generator.Generate(language, seed, isPortable: true), seed).Program
                : null;
            return wrong is null ? null : compiler.CheckErroneous(wrong, Mistakes.ErrorOf(wrong)!.Code, cancellationToken);
        });
        if (found is not var (seed, first))
            return Pass();

        Progress($"seed {seed}: {first.Kind}; shrinking");
        var smallest = compiler.Shrink(first, cancellationToken);
        Progress("");
        return Show(
            seed,
            smallest,
            source => compiler.Repeat(
                source,
                smallest.Expected.Status == 1 ? "/dev/null" : Path.ChangeExtension(source, ".input")));
    }

    private (int, T)? Search<T>(Func<int, T?> check) where T : class
    {
        var count = parsed.GetValue(Count);
        try
        {
            return Campaign.FindFirst(
                parsed.GetValue(Seed),
                count,
                check,
                done => Progress($"{done} of {count} programs"),
                cancellationToken);
        }
        catch (System.ComponentModel.Win32Exception exception)
        {
            throw new UsageException(exception.Message);
        }
        finally
        {
            Progress("");
        }
    }

    private static void Progress(string text) => Terminal.Complain(Terminal.IsInteractive ? $"\r\e[K{text}" : "");

    private int Pass()
    {
        Terminal.Print($"no finding in {parsed.GetValue(Count)} programs\n");
        return ExitStatus.Success;
    }

    private int Show(int seed, Finding finding, Func<string, string> repeat)
    {
        var source = Suite.Save(
            parsed.GetValue(Out) ?? "fuzz-findings",
            $"seed{seed}",
            finding.Program,
            finding.Expected.Status == 1 ? null : finding.Expected);
        Terminal.Print($"seed {seed}: {finding}\nsaved as {source}; to repeat it:\n  {repeat(source)}\n");
        return ExitStatus.Finding;
    }
}
