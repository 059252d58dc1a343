using System.Collections.Immutable;
using Alan.CodeAnalysis.Emit.C;

namespace Alan.CodeAnalysis;

/// <summary>What the compilers that a language's students write must produce.</summary>
public sealed class Course
{
    private readonly string? _machine;
    private readonly Listing[] _listings;

    private Course(string? machine, params Listing[] listings)
    {
        _machine = machine;
        _listings = listings;
    }

    private delegate string Writer(Compilation compilation, CodeTarget machine, CancellationToken cancellationToken);

    /// <summary>Whether the course's tests need <see cref="CompilationOptions.Strict"/>.</summary>
    public bool IsStrict { get; private init; }

    /// <summary>Whether the course wants an executable too, and so just what a build writes anyway.</summary>
    public bool WantsExecutable { get; private init; }

    /// <summary>What the course's <c>.asm</c> is for; null if that is this machine.</summary>
    public CodeTarget? Machine => _machine is null ? null : CodeTarget.FromName(_machine);

    internal static Course Athens { get; } = new(null, new(".imm", Quads), new(".asm", Code)) { IsStrict = true, WantsExecutable = true };

    internal static Course Ioannina { get; } = new("mips", new(".int", Quads), new(".symb", Symbols), new(".c", C), new(".asm", Code));

    internal static Course Bologna { get; } = new("svm", new Listing(".asm", Code)) { ErrorFile = "syntax_errors.txt" };

    internal static Course ThreeAddressCode { get; } = new(null, new Listing(".tac", Quads));

    /// <summary>The file for lexical and syntax errors; null if there is none.</summary>
    private string? ErrorFile { get; init; }

    /// <summary>The path of a listing beside a source: the same, with another extension.</summary>
    public static string PathBeside(string source, string extension) =>
        Path.GetFileNameWithoutExtension(source).Length == 0 ? source + extension : Path.ChangeExtension(source, extension);

    /// <summary>The files for a program. If it has errors, there is only the file that lists them, if the course has one.</summary>
    /// <param name="compilation">The program.</param>
    /// <param name="machine">What the <c>.asm</c> is for, if not the course's own <see cref="Machine"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <inheritdoc cref="Compilation.GetCode(CodeTarget, CancellationToken)" path="/exception"/>
    public ImmutableArray<CourseFile> GetFiles(Compilation compilation, CodeTarget? machine, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(compilation);
        if (compilation.Language.Course != this)
            throw new ArgumentException($"This is not the course of {compilation.Language}.", nameof(compilation));

        var source = compilation.SyntaxTree.Text.Path;
        var target = machine ?? Machine ?? CodeTarget.FromName("asm")!;
        var files = new List<CourseFile>();
        foreach (var (extension, write) in compilation.HasErrors(cancellationToken) ? [] : _listings)
            files.Add(new(PathBeside(source, extension), write(compilation, target, cancellationToken)));

        // An empty one takes the place of the last run's.
        if (ErrorFile is not null)
        {
            var errors = compilation.SyntaxTree.GetDiagnostics().Where(diagnostic => diagnostic.IsError);
            files.Add(new(Path.Join(Path.GetDirectoryName(source), ErrorFile), string.Concat(errors.Select(error => $"{error}\n"))));
        }

        return [.. files];
    }

    private static string Quads(Compilation compilation, CodeTarget machine, CancellationToken cancellationToken) =>
        compilation.GetQuads(cancellationToken).ToString();

    private static string Symbols(Compilation compilation, CodeTarget machine, CancellationToken cancellationToken) =>
        compilation.GetSymbolListing(cancellationToken);

    private static string Code(Compilation compilation, CodeTarget machine, CancellationToken cancellationToken) =>
        compilation.GetCode(machine, cancellationToken);

    private static string C(Compilation compilation, CodeTarget machine, CancellationToken cancellationToken) =>
        LabelledQuads.Write(compilation.GetQuads(cancellationToken)) ?? compilation.GetCode(CodeTarget.FromName("c")!, cancellationToken);

    private sealed record Listing(string Extension, Writer Write);
}
