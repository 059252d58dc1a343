using System.CommandLine;
using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;

namespace Alan.Driver;

/// <summary><c>alanc SOURCE</c>, and the course's <c>-i</c> and <c>-f</c>.</summary>
internal static class BuildCommand
{
    public static RootCommand Create()
    {
        var source = CommonOptions.Source();
        source.Arity = ArgumentArity.ZeroOrOne;
        var output = new Option<string>("-o") { Description = "The executable to write, instead of a.out", HelpName = "FILE" };
        var quads = CommonOptions.Flag("-i", "Read standard input, and print the quads", isCommon: false);
        var assembly = CommonOptions.Flag("-f", "Read standard input, and print the assembly", isCommon: false);
        var command = new RootCommand($"The compiler for {string.Join(", ", Language.All)}. With no command it writes SOURCE's quads to .imm and its assembly to .asm, and links a.out.") { source, output, quads, assembly };
        foreach (var option in CommonOptions.All)
            command.Options.Add(option);

        command.SetAction(parsed => (parsed.GetValue(quads), parsed.GetValue(assembly), parsed.GetValue(source)) switch
        {
            (true, true, _) => throw new UsageException("-i and -f cannot be used together"),
            (false, false, null) => throw new UsageException("no source file was given; see `alanc --help`"),
            (false, false, { } path) => Build(parsed, path, parsed.GetValue(output) ?? "a.out"),
            _ when parsed.GetValue(output) is not null =>
                throw new UsageException("-i and -f write no file, so -o cannot be used with them"),
            (var printsQuads, _, var path) =>
                EmitCommand.Emit(parsed, printsQuads ? "quads" : "asm", path ?? Sources.StandardInput),
        });
        return command;
    }

    private static int Build(ParseResult parsed, string path, string executable)
    {
        var compilation = Sources.Compile(parsed, path);

        // Standard input has no name for listings to take.
        string[] listings = path == Sources.StandardInput ? [] : [ListingOf(path, ".imm"), ListingOf(path, ".asm")];
        Sources.Protect(path, [executable, .. listings]);
        if (executable.Length == 0 || listings.Any(listing => OutputFiles.AreSameFile(listing, executable)))
            throw new UsageException($"-o needs the name of a file other than {string.Join(" and ", [path, .. listings])}");
        if (!Sources.Report(parsed, compilation.GetDiagnostics()))
            return ExitStatus.SourceErrors;

        var quads = compilation.GetQuads();
        var quadListing = Task.Run(() => listings.Length > 0 ? Encoding.UTF8.GetBytes(quads.ToString()) : []);
        using var interruption = new Interruption();
        var assembly = compilation.GetCode(Target.Assembly, interruption.Token);
        using var files = new OutputFiles();
        var program = compilation.GetExecutable(interruption.Token);
        foreach (var (listing, contents) in listings.Zip([quadListing.Result, Encoding.UTF8.GetBytes(assembly)]))
            files.Add(listing, contents);
        files.Add(executable, program, isExecutable: true);
        interruption.Token.ThrowIfCancellationRequested();
        files.Commit();
        return ExitStatus.Success;
    }

    private static string ListingOf(string source, string extension) =>
        Path.GetFileNameWithoutExtension(source).Length == 0 ? source + extension : Path.ChangeExtension(source, extension);
}
