using System.CommandLine;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Quads;

namespace Alan.Driver;

/// <summary><c>alanc SOURCE</c>, and the course's <c>-i</c> and <c>-f</c>.</summary>
internal static class BuildCommand
{
    public static readonly Argument<string> Source = CommonOptions.Source(ArgumentArity.ZeroOrOne);

    private static readonly Option<string> Output = new("-o")
    {
        Description = "The executable to write, instead of a.out (for Windows, a.exe)",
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
        if (ListingsCommand.IsMeant(parsed, compilation.Language))
        {
            if (parsed.GetValue(Output) is not null)
                throw new UsageException("nothing is linked for this course or target, so -o cannot be used");
            return ListingsCommand.Run(parsed, compilation, path);
        }

        var executable = parsed.GetValue(Output) ?? (IsForWindows(compilation) ? "a.exe" : "a.out");

        // Standard input has no name for listings to take.
        string[] listings = Sources.IsStream(path) ? [] : [Course.PathBeside(path, ".imm"), Course.PathBeside(path, ".asm")];
        Sources.Protect(path, [executable, .. listings]);
        if (executable.Length == 0 || listings.Any(listing => OutputFiles.AreSameFile(listing, executable)))
            throw new UsageException($"-o needs the name of a file other than {string.Join(" and ", [path, .. listings])}");
        if (!Sources.Report(parsed, compilation.GetDiagnostics()))
            return ExitStatus.SourceErrors;

        // libLLVM may still be loading, so the quads come before the question of who makes the code.
        var quads = compilation.GetQuads();
        if (compilation.GetBackend() == NativeBackend.Direct && compilation.Options.DebugInfo)
            Terminal.Say("warning: -g needs the LLVM back end, so the program has no debug information");

        // The executable comes first: it may be a pipe, and no draft should lie about while that waits for its reader.
        var files = new OutputFiles();
        using var interruption = new Interruption(whenStuck: files.Dispose);
        using (files)
        {
            using (var program = files.Create(executable, isExecutable: true))
                program.Write(BuildWithListings(compilation, quads, files, listings, interruption.Token));
            interruption.Token.ThrowIfCancellationRequested();
            files.Commit();
        }

        return ExitStatus.Success;
    }

    private static bool IsForWindows(Compilation compilation) => compilation.Options.NativeTarget switch
    {
        NativeTarget.ThisMachine => OperatingSystem.IsWindows(),
        var target => target == NativeTarget.WindowsX64,
    };

    private static byte[] BuildWithListings(
        Compilation compilation, QuadProgram quads, OutputFiles files, string[] listings, CancellationToken cancellationToken)
    {
        if (listings is not [var quadsPath, var assemblyPath])
            return compilation.GetExecutable(cancellationToken);

        using var quadsFile = files.Create(quadsPath);
        using var assemblyFile = files.Create(assemblyPath);
        var listing = Task.Factory.StartNew(() => quads.WriteTo(quadsFile, cancellationToken), TaskCreationOptions.LongRunning);
        try
        {
            return compilation.GetExecutableAndAssembly(assemblyFile, cancellationToken);
        }
        finally
        {
            listing.GetAwaiter().GetResult();
        }
    }
}
