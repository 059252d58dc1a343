using System.CommandLine;
using System.Globalization;
using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Driver;

/// <summary>Reads the files that a command names, and shows what is wrong in them.</summary>
internal static class Sources
{
    public const string StandardInput = "-";

    /// <summary>Of each severity.</summary>
    private const int MaximumShown = 100;

    /// <summary>Whether a source comes from a descriptor, and so has no folder to write beside it in.</summary>
    public static bool IsStream(string path) =>
        path is StandardInput or "/dev/stdin" || path.StartsWith("/dev/fd/", StringComparison.Ordinal);

    public static SourceText Read(string path)
    {
        try
        {
            using var stream = path == StandardInput
                ? Terminal.OpenInput()
                : new FileStream(FilePaths.Resolve(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return SourceText.From(stream, path == StandardInput ? "<stdin>" : path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw FileErrors.CannotRead(path, exception);
        }
    }

    public static SyntaxTree Parse(ParseResult parsed, string path) => Parse(parsed, Read(path));

    public static SyntaxTree Parse(ParseResult parsed, SourceText text)
    {
        var language = CommonOptions.LanguageOf(parsed);
        if (language is null && SvmProgram.IsBytecode(text))
            throw new UsageException($"{text.Path} is bytecode, which only `run` and `check` take");

        Heap.PrepareFor(text.Length);
        language ??= Language.Detect(text);
        return language.ParseText(text);
    }

    public static Compilation Compile(ParseResult parsed, string path) => Compile(parsed, Read(path));

    public static Compilation Compile(ParseResult parsed, SourceText text)
    {
        var tree = Parse(parsed, text);
        var options = CommonOptions.Read(parsed);
        var isCourseStrict = parsed.GetValue(CommonOptions.Course) && Language.Of(tree).Course.IsStrict;
        return Compilation.Create(tree, options with { Strict = options.Strict || isCourseStrict });
    }

    /// <summary>Shows diagnostics, and returns whether none is an error.</summary>
    public static bool Report(ParseResult parsed, IReadOnlyCollection<Diagnostic> diagnostics)
    {
        if (diagnostics.Count == 0)
            return true;

        var color = CommonOptions.UsesColor(parsed);
        var text = new StringBuilder();
        var counts = new OrderedDictionary<Severity, int>();
        foreach (var diagnostic in diagnostics)
        {
            var count = counts.GetValueOrDefault(diagnostic.Severity) + 1;
            counts[diagnostic.Severity] = count;
            if (count <= MaximumShown)
                text.Append(DiagnosticRenderer.Render(diagnostic, color));
        }

        foreach (var (severity, count) in counts.Where(pair => pair.Value > MaximumShown))
            text.Append(NotShown(count - MaximumShown, severity));
        if (GuessOf(parsed, diagnostics.First()) is { } guess)
            text.Append(CultureInfo.InvariantCulture, $"alanc: this was read as {guess}; if it is another language, give --lang\n");
        Terminal.Complain(text.ToString());
        return diagnostics.All(diagnostic => diagnostic.Severity != Severity.Error);
    }

    private static string NotShown(int count, Severity severity)
    {
        var noun = severity.ToString().ToLowerInvariant();
        return count == 1 ? $"alanc: 1 more {noun} is not shown\n" : $"alanc: {count} more {noun}s are not shown\n";
    }

    // A slip in the first lines of a file with no telling extension can make it look like another language.
    private static Language? GuessOf(ParseResult parsed, Diagnostic first)
    {
        const int FirstLines = 3;
        var text = first.Location.Text;
        var extension = Path.GetExtension(text.Path);
        var isTold = parsed.GetValue(CommonOptions.Lang) is not null
            || Language.All.Any(language => language.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase));
        var isAboutWholeFile = first.Location.Span.Length == 0 && first.Location.Span.Start == 0;
        if (isTold || isAboutWholeFile || first.Location.Start.Line >= FirstLines)
            return null;

        var guess = Language.Detect(text);
        var isSyntaxError = guess.ParseText(text).GetDiagnostics().Any(diagnostic => diagnostic.Code == first.Code);
        return isSyntaxError ? guess : null;
    }

    /// <summary>
    /// Does a job on each file and returns the worst status. One that cannot be read or written does not stop the others.
    /// </summary>
    public static int ForEach(string[] paths, Func<string, int> job) => paths.Max(path =>
    {
        try
        {
            return job(path);
        }
        catch (IOException exception)
        {
            return Program.Explain(exception);
        }
    });

    public static void Write(string path, byte[] contents)
    {
        using var interruption = new Interruption();
        using var files = new OutputFiles();
        files.Add(path, contents);
        files.Commit();
    }

    /// <summary>Stops a command before it would write over its own source.</summary>
    public static void Protect(string source, params string[] outputs)
    {
        var file = source == StandardInput ? "/dev/stdin" : source;
        if (outputs.FirstOrDefault(output => output.Length > 0 && OutputFiles.AreSameFile(output, file)) is { } clash)
            throw new UsageException($"cannot write {clash}: it is the source; rename the source, or choose another output");
    }
}
