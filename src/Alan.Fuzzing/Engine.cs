using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Text;
using Alan.Fuzzing.Running;

namespace Alan.Fuzzing;

/// <summary>One of this compiler's ways of running a program, such as <c>llvm-O</c>.</summary>
internal sealed record Engine(string Kind, CompilationOptions Options)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>The interpreter on quads as they were lowered, which defines what a program does.</summary>
    public static Engine Reference { get; } = new("interpreter", new());

    /// <summary>Ample for any generated program, and quickly reached by one that a shrinker has made endless.</summary>
    public RunLimits Limits { get; init; } = new() { MaxSteps = 2_000_000, MaxOutputBytes = 1 << 19 };

    /// <summary>The names for whichever back end <c>alanc</c> would choose.</summary>
    public static string[] DefaultNames => ["native", "native-O"];

    public bool IsNative => Kind is "native" or "direct" or "llvm" or "c";

    /// <summary>Whether a run-time error names its array and its callers on any machine. Other engines may leave them out.</summary>
    private bool MustTrace => Kind == "interpreter" || (Kind == "direct" && !Options.Optimize);

    /// <summary>The engines inside this process and this machine, and one for each target that has a simulator.</summary>
    public static IEnumerable<string> NamesFor(Language language)
    {
        List<string> kinds = ["interpreter", "direct", "llvm", "c"];
        if (language.Targets.Contains(Target.Svm))
            kinds.Add("svm");

        static bool CanRun(CodeTarget target) => !target.SimulatorCommand.IsEmpty || target.Name == RiscVRig.Target;
        var simulated = CodeTarget.All.Where(target => target.Languages.Contains(language) && CanRun(target));
        kinds.AddRange(simulated.Select(target => target.Name));
        return kinds.SelectMany(kind => (string[])[kind, kind + "-O"]);
    }

    /// <summary>All but the reference verify their work after each pass and each step.</summary>
    public static Engine Parse(string name)
    {
        var optimize = name.EndsWith("-O", StringComparison.Ordinal);
        var kind = optimize ? name[..^2] : name;
        var backend = kind switch
        {
            "direct" => NativeBackend.Direct,
            "llvm" => NativeBackend.Llvm,
            "c" => NativeBackend.C,
            _ => NativeBackend.Auto,
        };
        return new(kind, new() { Optimize = optimize, Backend = backend, Optimizer = new() { Verify = true } });
    }

    public Outcome Run(TestProgram program, CancellationToken cancellationToken = default)
    {
        try
        {
            var compilation = program.Compile(Options);
            var diagnostics = compilation.GetDiagnostics(cancellationToken);
            if (diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error) is { } error)
                return new("", Outcome.Refused, error.ToString());

            return Kind switch
            {
                "interpreter" => Interpret(compilation, program.Input, cancellationToken),
                "svm" => RunSvm(compilation, cancellationToken),
                _ when IsNative => RunNative(compilation, program.Input, cancellationToken),
                _ => Simulate(CodeTarget.FromName(Kind)!, compilation, program.Input, cancellationToken),
            };
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or IOException))
        {
            return new("", Outcome.Crashed, $"{exception.GetType().Name}: {exception.Message}");
        }
    }

    /// <summary>
    /// Whether an outcome of this engine is what the reference's calls for. The SVM places errors in its own code, and RARS has
    /// its own words for bad input.
    /// </summary>
    public bool Agrees(Outcome reference, Outcome own)
    {
        var isBadInput = reference.WithoutTrace().Message.EndsWith("bad input\n", StringComparison.Ordinal);
        var hasOwnMessage = Kind == "svm" || (Kind == RiscVRig.Target && isBadInput);
        if (hasOwnMessage)
            return reference with { Message = "" } == own with { Message = "" };
        return reference.AtAnyDepth() == own.AtAnyDepth() || (!MustTrace && reference.WithoutTrace() == own);
    }

    public override string ToString() => Kind + (Options.Optimize ? "-O" : "");

    private static Outcome Capture(Func<Stream, RunResult> run)
    {
        using var output = new MemoryStream();
        var result = run(output);
        var status = result.Status switch
        {
            RunStatus.Finished => 0,
            RunStatus.NotCompiled => Outcome.Refused,
            RunStatus.Cancelled => throw new OperationCanceledException(),
            RunStatus.RuntimeError => Outcome.RuntimeError,
            _ => Outcome.Endless,
        };
        return new(Encoding.Latin1.GetString(output.ToArray()), status, result.Success ? "" : result.FullMessage + "\n");
    }

    private static Outcome RunNative(Compilation compilation, string input, CancellationToken cancellationToken)
    {
        using var folder = new ScratchFolder();
        var program = folder[SystemShell.Current.Executable];
        var emitted = compilation.EmitExecutable(program, cancellationToken);
        if (!emitted.Success)
            return new("", Outcome.Crashed, emitted.Failure!);
        return Processes.RunCompiled(program, input, Patience, cancellationToken);
    }

    private static Outcome Simulate(CodeTarget target, Compilation compilation, string input, CancellationToken cancellationToken)
    {
        var code = compilation.GetCode(target, cancellationToken);
        if (target.Name == RiscVRig.Target)
            return RiscVRig.Run(code, input, Patience, cancellationToken);

        using var folder = new ScratchFolder();
        File.WriteAllText(folder["program.s"], code);
        var outcome = Processes.Run([.. target.SimulatorCommand, "program.s"], folder.Path, input, Patience, cancellationToken);
        return outcome with { Output = target.GetProgramOutput(outcome.Output) };
    }

    private Outcome Interpret(Compilation compilation, string input, CancellationToken cancellationToken)
    {
        using var stream = new MemoryStream(Encoding.Latin1.GetBytes(input));
        return Capture(output => compilation.Run(stream, output, Limits, cancellationToken));
    }

    private Outcome RunSvm(Compilation compilation, CancellationToken cancellationToken)
    {
        const int MemoryCells = 1 << 20;
        const double InstructionsPerQuad = 20;
        var bytecode = SvmProgram.Assemble(SourceText.From(compilation.GetCode(Target.Svm, cancellationToken)));
        var limits = Limits with { MaxSteps = long.CreateSaturating(InstructionsPerQuad * Limits.MaxSteps) };
        return Capture(output => bytecode.Run(output, MemoryCells, limits, cancellationToken));
    }
}
