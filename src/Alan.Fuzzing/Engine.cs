using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Text;

namespace Alan.Fuzzing;

/// <summary>One of this compiler's ways of running a program, such as <c>native-O</c>.</summary>
internal sealed record Engine(string Kind, CompilationOptions Options)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>The interpreter on quads as they were lowered, which defines what a program does.</summary>
    public static Engine Reference { get; } = Parse("interpreter");

    /// <summary>Ample for any generated program, and quickly reached by one that a shrinker has made endless.</summary>
    public RunLimits Limits { get; init; } = new() { MaxSteps = 2_000_000, MaxOutputBytes = 1 << 19 };

    public static IEnumerable<string> NamesFor(Language language) =>
        ((string[])["interpreter", "native",
            .. language.Targets.Where(target => target is Target.Mips or Target.Svm)
            .Select(target => target.ToString().ToLowerInvariant())])
        .SelectMany(kind => (string[])[kind, kind + "-O"]);

    public static Engine Parse(string name) =>
        new(name.Split('-')[0], new() { Optimize = name.EndsWith("-O", StringComparison.Ordinal) });

    public Outcome Run(TestProgram program, CancellationToken cancellationToken = default)
    {
        try
        {
            var compilation = program.Compile(Options);
            return compilation.HasErrors(cancellationToken) ? new("", 1, compilation.GetDiagnostics(cancellationToken).First(diagnostic => diagnostic.Severity == Severity.Error).ToString()) : Kind switch
            {
                "interpreter" =>
                    Capture(output =>
                        compilation.Run(
                            new MemoryStream(Encoding.Latin1.GetBytes(program.Input)),
                            output,
                            Limits,
                            cancellationToken)),
                "svm" => Capture(output =>
                    SvmProgram.Assemble(SourceText.From(compilation.GetCode(Target.Svm, cancellationToken)))
                        .Run(
                            output,
                            1 << 20,
                            Limits with { MaxSteps = long.CreateSaturating(20.0 * Limits.MaxSteps) },
                            cancellationToken)),
                _ => RunOutside(compilation, program.Input, cancellationToken),
            };
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or System.ComponentModel.Win32Exception))
        {
            return new("", Outcome.Crashed, $"{exception.GetType().Name}: {exception.Message}");
        }
    }

    /// <summary>
    /// Whether an outcome of this engine is what the reference's calls for. The SVM places errors in its own code.
    /// </summary>
    public bool Agrees(Outcome reference, Outcome own) =>
        Kind == "svm" ? reference with { Message = "" } == own with { Message = "" } : reference == own;

    public override string ToString() => Kind + (Options.Optimize ? "-O" : "");

    private static Outcome Capture(Func<Stream, RunResult> run)
    {
        using var output = new MemoryStream();
        var result = run(output);
        var status = result.Status switch
        {
            RunStatus.Finished => 0,
            RunStatus.NotCompiled => 1,
            RunStatus.Cancelled => throw new OperationCanceledException(),
            RunStatus.RuntimeError => Outcome.RuntimeError,
            _ => Outcome.Endless,
        };
        return new(Encoding.Latin1.GetString(output.ToArray()), status, result.Success ? "" : result.Message + "\n");
    }

    private Outcome RunOutside(Compilation compilation, string input, CancellationToken cancellationToken)
    {
        using var folder = new ScratchFolder();
        if (Kind == "native")
        {
            var emitted = compilation.EmitExecutable(folder["program"], cancellationToken);
            return emitted.Success
                ? Processes.Run([folder["program"]], folder.Path, input, Patience, cancellationToken)
                : new("", Outcome.Crashed, emitted.Failure!);
        }

        // SPIM greets first, ending with the line that says which handler it loaded.
        File.WriteAllText(folder["program.s"], compilation.GetCode(Target.Mips, cancellationToken));
        var outcome = Processes.Run(
            ["spim", "-stext", "4000000", "-file", "program.s"],
            folder.Path,
            input,
            Patience,
            cancellationToken);
        var greeting = outcome.Output.IndexOf("Loaded: ", StringComparison.Ordinal);
        return outcome with { Output = outcome.Output[(outcome.Output.IndexOf('\n', Math.Max(greeting, 0)) + 1)..] };
    }
}
