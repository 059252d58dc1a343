using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Text;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Emit.C;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Emit.X64;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Lowering;
using Alan.CodeAnalysis.Mistakes;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis;

/// <summary>
/// A program with its options, and all that can be made of it. It is immutable and safe to share between threads;
/// each stage runs when it is first asked for.
/// </summary>
public sealed class Compilation
{
    private readonly BindingOptions _bindingOptions;
    private Binding? _binding;
    private StrongBox<ImmutableArray<Diagnostic>>? _diagnostics;
    private QuadProgram? _quads;
    private TranslatedProgram? _translated;
    private TranslatedProgram? _steppable;
    private PreparedProgram? _prepared;
    private SemanticModel? _model;
    private readonly ConcurrentDictionary<CodeTarget, string> _code = [];

    private Compilation(SyntaxTree tree, CompilationOptions options)
    {
        SyntaxTree = tree;
        Options = options;
        Language = Language.Of(tree);
        _bindingOptions = new(options.Strict, options.CheckInitialization, HostLibrary.Of(Language.FrontEnd, options.HostRoutines));
    }

    /// <summary>The program.</summary>
    public SyntaxTree SyntaxTree { get; }

    /// <summary>Its language.</summary>
    public Language Language { get; }

    /// <summary>The options.</summary>
    public CompilationOptions Options { get; }

    /// <summary>Makes a compilation. It does no work yet.</summary>
    /// <exception cref="ArgumentException">A host routine has a name or a type that the language cannot have.</exception>
    public static Compilation Create(SyntaxTree tree, CompilationOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(tree);
        if (tree.Goal != ParseGoal.Program)
            throw new ArgumentException($"The root of the tree is a {tree.GetRoot().KindName}, and not a whole program.", nameof(tree));
        return new(tree, options ?? new());
    }

    /// <summary>A compilation of the same tree with other options. It has symbols of its own.</summary>
    public Compilation WithOptions(CompilationOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return new(SyntaxTree, options);
    }

    /// <summary>All errors and warnings, in the order in which the language reports them.</summary>
    public ImmutableArray<Diagnostic> GetDiagnostics(CancellationToken cancellationToken = default) =>
        Once(ref _diagnostics, () => new(Diagnose(cancellationToken))).Value;

    /// <summary>Whether any diagnostic is an error, so that there are no quads.</summary>
    public bool HasErrors(CancellationToken cancellationToken = default) =>
        Bind(cancellationToken).Diagnostics.Any(diagnostic => diagnostic.IsError || Options.WarningsAsErrors);

    /// <summary>The bound tree, which there is even if the program has errors.</summary>
    public BoundProgram GetBoundProgram(CancellationToken cancellationToken = default) => Bind(cancellationToken).Program;

    /// <summary>What answers questions about names, types and constants. There is one even if the program has errors.</summary>
    public SemanticModel GetSemanticModel(CancellationToken cancellationToken = default) =>
        Once(ref _model, () => new(this, GetBoundProgram(cancellationToken)));

    /// <summary>The quads, optimised if the options say so.</summary>
    /// <exception cref="InvalidOperationException">The program has errors.</exception>
    public QuadProgram GetQuads(CancellationToken cancellationToken = default) =>
        Once(ref _quads, () => Optimized(Lower(cancellationToken), cancellationToken));

    /// <summary>The symbol table, in the form that the language's course gives it.</summary>
    /// <exception cref="InvalidOperationException">The program has errors.</exception>
    public string GetSymbolListing(CancellationToken cancellationToken = default) =>
        string.Concat(ListSymbols(cancellationToken).Select(line => line.Text + "\n"));

    /// <summary>The program as code for one of its language's <see cref="Language.Targets"/>.</summary>
    /// <exception cref="InvalidOperationException">The program has errors.</exception>
    /// <exception cref="NotSupportedException">
    /// The language does not have the target, the program calls a host routine, or a pass from outside the library
    /// made a quad for which the target has no code.
    /// </exception>
    /// <exception cref="ToolchainException">The target is assembly, and no back end can serve.</exception>
    public string GetCode(Target target, CancellationToken cancellationToken = default)
    {
        var found = CodeTarget.Of(Language).FirstOrDefault(candidate => candidate.Target == target);
        if (found is null)
            throw new NotSupportedException($"{Language} has no target {target}; it has {string.Join(", ", Language.Targets)}.");
        return GetCode(found, cancellationToken);
    }

    /// <summary>The program as code for a target that takes its language.</summary>
    /// <inheritdoc cref="GetCode(Target, CancellationToken)" path="/exception"/>
    public string GetCode(CodeTarget target, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        if (!target.Languages.Contains(Language))
            throw new NotSupportedException($"{Language} has no target {target}; it has {string.Join(", ", CodeTarget.Of(Language))}.");

        cancellationToken.ThrowIfCancellationRequested();
        return _code.GetOrAdd(target, _ => target.Backend.Write(InputForBackend(cancellationToken)));
    }

    /// <summary>
    /// Runs the program in the interpreter, which needs no LLVM and cannot harm its host. The streams are left open.
    /// </summary>
    public RunResult Run(Stream input, Stream output, RunLimits? limits = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        try
        {
            return FirstError(cancellationToken) is { } error
                ? new(RunStatus.NotCompiled, error.ToString(), error.Location.Start.Line + 1)
                : Interpreter.Run(Translated(cancellationToken), input, output, (limits ?? new()).Budget, cancellationToken);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return RunResult.Stopped(RunStatus.Cancelled, SyntaxTree.Text.Path, 1, 0);
        }
    }

    /// <summary>Runs the program in the interpreter on text, which is UTF-8 to the program.</summary>
    public RunResult Run(TextReader input, TextWriter output, RunLimits? limits = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        return Run(new ReaderStream(input), new WriterStream(output), limits, cancellationToken);
    }

    /// <summary>Translates the program once, for a host that makes instances of it and calls their routines.</summary>
    /// <exception cref="InvalidOperationException">The program has errors.</exception>
    public PreparedProgram Prepare(CancellationToken cancellationToken = default) => Once(ref _prepared, () =>
    {
        var quads = Optimized(Lower(cancellationToken, isHosted: true), cancellationToken);
        return new(InstructionWriter.Translate(quads));
    });

    /// <summary>
    /// Starts a run that stops before its first line, and goes on as it is told. It runs the quads as they are without
    /// <see cref="CompilationOptions.Optimize"/>, so that every variable is up to date.
    /// </summary>
    /// <exception cref="InvalidOperationException">The program has errors.</exception>
    public Stepper CreateStepper(TextWriter output, RunLimits? limits = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        return new(Steppable(cancellationToken), output, limits ?? new());
    }

    /// <summary>Who makes this program's machine code: never <see cref="NativeBackend.Auto"/>. It may load libLLVM to find out.</summary>
    /// <exception cref="ToolchainException">No back end that the options allow can serve.</exception>
    public NativeBackend GetBackend() => Options.Choice.Resolve();

    /// <summary>The bytes of an executable.</summary>
    /// <exception cref="InvalidOperationException">The program has errors.</exception>
    /// <exception cref="ToolchainException">No back end can serve, or LLVM's lacks the assembler or the linker.</exception>
    public byte[] GetExecutable(CancellationToken cancellationToken = default) => Build(assembly: null, cancellationToken);

    /// <summary>The bytes of an executable. On the way it writes its assembly to a stream, as UTF-8.</summary>
    /// <inheritdoc cref="GetExecutable" path="/exception"/>
    public byte[] GetExecutableAndAssembly(Stream assembly, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        return Build(assembly, cancellationToken);
    }

    /// <summary>Writes an executable. If that fails, a file that was there stays as it was.</summary>
    public EmitResult EmitExecutable(string path, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var diagnostics = GetDiagnostics(cancellationToken);
        if (FirstError(cancellationToken) is { } error)
            return new(diagnostics, error.ToString());
        if (WhyNoCode(cancellationToken) is { } reason)
            return new(diagnostics, reason);
        try
        {
            if (IsSource(path))
                return new(diagnostics, $"cannot write {Printable.Escape(path)}: it is the source");
            using var files = new OutputFiles();
            files.Add(path, GetExecutable(cancellationToken), isExecutable: true);
            files.Commit();
            return new(diagnostics, null);
        }
        catch (Exception exception) when (exception is ToolchainException or IOException)
        {
            return new(diagnostics, exception.Message);
        }
    }

    internal QuadProgram Lower(CancellationToken cancellationToken, bool isHosted = false)
    {
        var lowered = Lowerer.Lower(ValidProgram(cancellationToken), Language.Conventions, cancellationToken);
        var quads = isHosted ? lowered.AsHosted() : lowered;
        return Options.Unchecked ? CheckRemoval.Run(quads) : quads;
    }

    /// <summary>Why no back end can take the program; null if one can.</summary>
    internal string? WhyNoCode(CancellationToken cancellationToken)
    {
        if (Options.HostRoutines.IsDefaultOrEmpty)
            return null;

        var uses = GetBoundProgram(cancellationToken).Names.References.Select(reference => reference.Symbol);
        var called = uses.OfType<RoutineSymbol>().FirstOrDefault(routine => routine.Builtin == Builtin.Host);
        return called is null ? null : $"The program calls `{called}`, a routine of the host, so only the interpreter can run it.";
    }

    internal IEnumerable<ListingLine> ListSymbols(CancellationToken cancellationToken) =>
        Language.Conventions.Notation is { ListsFrames: true } notation
        ? notation.ListFrames(GetQuads(cancellationToken))
        : Language.FrontEnd.ListSymbols(ValidProgram(cancellationToken));

    // Two threads may both do the work, but all callers get the same result.
    private static T Once<T>(ref T? field, Func<T> compute) where T : class =>
        Volatile.Read(ref field) ?? Interlocked.CompareExchange(ref field, compute(), null) ?? field;

    // The tree's path is only a name, and there may be no such file.
    private bool IsSource(string path)
    {
        var source = SyntaxTree.Text.Path;
        var exists = FilePaths.StatusOf(source) is not null || File.Exists(source);
        return exists && OutputFiles.AreSameFile(path, source);
    }

    private Diagnostic? FirstError(CancellationToken cancellationToken) =>
        GetDiagnostics(cancellationToken).FirstOrDefault(diagnostic => diagnostic.IsError);

    private BoundProgram ValidProgram(CancellationToken cancellationToken) =>
        FirstError(cancellationToken) is { } error
            ? throw new InvalidOperationException($"The program has errors. The first is {error}")
            : GetBoundProgram(cancellationToken);

    private QuadProgram Optimized(QuadProgram quads, CancellationToken cancellationToken) =>
        Options.Optimize ? Logged(Options.Optimizer).Run(quads, cancellationToken) : quads;

    private TranslatedProgram Translated(CancellationToken cancellationToken) =>
        Once(ref _translated, () => InstructionWriter.Translate(GetQuads(cancellationToken)));

    // Going back takes new steppers, so they share this.
    private TranslatedProgram Steppable(CancellationToken cancellationToken) => Once(ref _steppable, () =>
    {
        var quads = Options.Optimize ? Lower(cancellationToken) : GetQuads(cancellationToken);
        return InstructionWriter.Translate(quads, isForStepping: true);
    });

    private byte[] Build(Stream? assembly, CancellationToken cancellationToken)
    {
        var input = InputForBackend(cancellationToken);
        var backend = GetBackend();
        if (backend == NativeBackend.Direct)
            return X64Writer.Build(input, Platform.Require(Options.NativeTarget), assembly);

        var text = GetCode(Target.Assembly, cancellationToken);
        assembly?.Write(Encoding.UTF8.GetBytes(text));
        return backend == NativeBackend.C ? CCompiler.Link(text, input) : Linker.Link(text, input);
    }

    private BackendInput InputForBackend(CancellationToken cancellationToken)
    {
        if (WhyNoCode(cancellationToken) is { } reason)
            throw new NotSupportedException(reason);

        var debug = Options.DebugInfo ? DebugLevel.Full : DebugLevel.None;
        var options = new LowOptions(Options.Optimize ? Logged(Options.Optimizer) : null, debug, cancellationToken)
        {
            Verify = Options.Optimizer.Verify,
            AfterStep = (step, _, elapsed) => Options.Log?.Invoke($"step {step}: {elapsed.TotalMilliseconds:F2} ms"),
        };
        return new(GetQuads(cancellationToken), SyntaxTree.Text, options)
        {
            Cpu = Options.Cpu,
            Choice = Options.Choice,
            Log = Options.Log,
            KeepsFiles = Options.KeepTemporaryFiles,
        };
    }

    private Optimizer Logged(Optimizer optimizer)
    {
        void Log(PassResult result)
        {
            var outcome = result.Changed ? ", changed" : "";
            Options.Log!($"pass {result.Pass.Name}, round {result.Round}: {result.Elapsed.TotalMilliseconds:F2} ms{outcome}");
        }

        return Options.Log is null ? optimizer : optimizer with { AfterPass = optimizer.AfterPass + Log };
    }

    private Binding Bind(CancellationToken cancellationToken) => Once(ref _binding, () =>
    {
        var (program, semantic) = Language.FrontEnd.CreateBinder(SyntaxTree, _bindingOptions, cancellationToken).Bind();
        return new(program, [.. SyntaxTree.UnvettedDiagnostics, .. semantic]);
    });

    private ImmutableArray<Diagnostic> Diagnose(CancellationToken cancellationToken)
    {
        var (program, found) = Bind(cancellationToken);
        if (found.IsEmpty)
            return [];

        var subject = new Subject(Language.FrontEnd, _bindingOptions, SyntaxTree, program.Names, found);
        var diagnostics = Language.FrontEnd.InReportingOrder(Advisor.Explain(subject, cancellationToken));
        if (Options.WarningsAsErrors)
            diagnostics = diagnostics.Select(diagnostic => diagnostic with { Severity = Severity.Error });
        return [.. diagnostics];
    }

    /// <summary>The bound tree, and the diagnostics as the parser and the binder left them.</summary>
    private sealed record Binding(BoundProgram Program, ImmutableArray<Diagnostic> Diagnostics);
}
