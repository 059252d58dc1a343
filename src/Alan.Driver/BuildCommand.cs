using System.CommandLine;
using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;

namespace Alan.Driver;

/// <summary><c>alanc SOURCE</c>, and the course's <c>-i</c> and <c>-f</c>.</summary>
internal static class BuildCommand
{
    public static readonly Argument<string> Source = CommonOptions.Source(ArgumentArity.ZeroOrOne);

    private static readonly Option<string> Output = new("-o")
    {
        Description = "The executable to write, instead of a.out",
        HelpName = "FILE",
    };

    private static readonly Option<bool> Quads = CommonOptions.OwnFlag("-i", "Read standard input, and print the quads");
    private static readonly Option<bool> Assembly = CommonOptions.OwnFlag("-f", "Read standard input, and print the assembly");

    public static RootCommand Create()
    {
        var description = $"The compiler for {string.Join(", ", Language.All)}. "
            + "With no command it writes SOURCE's quads to .imm and its assembly to .asm, and links a.out.";
        var command = new RootCommand(description) { Source, Output, Quads, Assembly };
        foreach (var option in CommonOptions.All)
            command.Options.Add(option);
        command.SetAction(Run);
        return command;
    }

    /// <summary>The parser gives this command what another has no place for.</summary>
    public static void WarnOfUnusedArguments(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand)
            return;

        void Warn(string ignored) => Terminal.Say($"warning: `{command.Name}` ignores {ignored}; see `alanc {command.Name} --help`");
        if (parsed.GetValue(Source) is { } source && command.Name != "fuzz")
            Warn(source);

        Option[] own = [Output, Quads, Assembly];
        foreach (var option in own.Where(option => parsed.GetResult(option) is { Implicit: false }))
            Warn(option.Name);
    }

    private static int Run(ParseResult parsed)
    {
        var path = parsed.GetValue(Source);
        var printsQuads = parsed.GetValue(Quads);
        var printsAssembly = parsed.GetValue(Assembly);
        if (!printsQuads && !printsAssembly)
            return Build(parsed, path ?? throw new UsageException("no source file was given; see `alanc --help`"));

        if (printsQuads && printsAssembly)
            throw new UsageException("-i and -f cannot be used together");
        if (parsed.GetValue(Output) is not null)
            throw new UsageException("-i and -f write no file, so -o cannot be used with them");
        return EmitCommand.Emit(parsed, printsQuads ? "quads" : "asm", path ?? Sources.StandardInput);
    }

    private static int Build(ParseResult parsed, string path)
    {
        var compilation = Sources.Compile(parsed, path);
        var executable = parsed.GetValue(Output) ?? "a.out";

        // Standard input has no name for listings to take.
        string[] listings = Sources.IsStream(path) ? [] : [ListingOf(path, ".imm"), ListingOf(path, ".asm")];
        Sources.Protect(path, [executable, .. listings]);
        if (executable.Length == 0 || listings.Any(listing => OutputFiles.AreSameFile(listing, executable)))
            throw new UsageException($"-o needs the name of a file other than {string.Join(" and ", [path, .. listings])}");
        if (!Sources.Report(parsed, compilation.GetDiagnostics()))
            return ExitStatus.SourceErrors;

        var quads = compilation.GetQuads();
        string ListQuads() => listings.Length > 0 ? quads.ToString() : "";
        var quadListing = Task.Factory.StartNew(ListQuads, TaskCreationOptions.LongRunning);
        using var interruption = new Interruption();
        var assembly = compilation.GetCode(Target.Assembly, interruption.Token);

        // The executable comes first: it may be a pipe, and no draft should lie about while that waits for its reader.
        using var files = new OutputFiles();
        files.Add(executable, compilation.GetExecutable(interruption.Token), isExecutable: true);
        foreach (var (listing, contents) in listings.Zip([quadListing.GetAwaiter().GetResult(), assembly]))
            files.Add(listing, Encoding.UTF8.GetBytes(contents));
        interruption.Token.ThrowIfCancellationRequested();
        files.Commit();
        return ExitStatus.Success;
    }

    private static string ListingOf(string source, string extension) =>
        Path.GetFileNameWithoutExtension(source).Length == 0 ? source + extension : Path.ChangeExtension(source, extension);
}
