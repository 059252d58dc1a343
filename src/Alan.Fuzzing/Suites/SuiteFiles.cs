using System.IO.Enumeration;
using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Fuzzing.Suites;

/// <summary>The courses' layout: <c>programs/NAME.ext</c> with its <c>.input</c> and <c>.result</c>, and two folders like it.</summary>
internal static class SuiteFiles
{
    private const string Right = "programs";
    private const string Failing = "programs-failing";
    private const string Wrong = "programs-erroneous";

    /// <summary>Returns the path of the source.</summary>
    public static string Save(string root, string name, TestCase test)
    {
        var kind = test.Expected.Status switch
        {
            0 => Right,
            Outcome.Refused => Wrong,
            _ => Failing,
        };
        var folder = Path.Join(root, kind);
        try
        {
            Directory.CreateDirectory(FilePaths.Resolve(folder));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw FileErrors.CannotWrite(folder, exception);
        }

        var source = Path.Join(folder, name + Path.GetExtension(test.FileName));
        using var files = new OutputFiles();
        void Beside(string extension, string text) => files.Add(Path.ChangeExtension(source, extension), Encoding.Latin1.GetBytes(text));
        files.Add(source, test.Source);
        if (!test.MustBeRefused)
        {
            Beside(".input", test.Input);
            Beside(".result", test.Expected.Output);
        }

        if (test.Flags.Count > 0)
            Beside(".flags", string.Join(' ', test.Flags) + "\n");
        files.Commit();
        return source;
    }

    /// <summary>The cases in a folder and all below it, or the one case that a file is.</summary>
    /// <exception cref="IOException">There is none, or one cannot be read.</exception>
    public static List<SuiteCase> Load(string path)
    {
        var sources = Reading(path, real => File.Exists(real) ? [path] : SourcesBelow(path, real));
        var cases = sources.Order(StringComparer.Ordinal).Select(Read).OfType<SuiteCase>().ToList();
        if (cases.Count == 0)
            throw new IOException($"there are no cases in {path}: a suite has its sources in {Right}/ beside their .result files, or in {Failing}/ or {Wrong}/");
        return cases;
    }

    private static List<string> SourcesBelow(string path, string real)
    {
        var files = new FileSystemEnumerable<string>(real, (ref entry) => entry.ToFullPath(), new() { RecurseSubdirectories = true, IgnoreInaccessible = false })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && LanguageOf(entry.FileName.ToString()) is not null,

            // A link may lead back up, unless it is to a folder of cases.
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) || entry.FileName is Right or Failing or Wrong,
        };
        return [.. files.Select(file => Path.Join(path, Path.GetRelativePath(real, file)))];
    }

    private static Language? LanguageOf(string file) =>
        Language.All.FirstOrDefault(language => language.Extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase));

    // Null for a source that is in none of the three folders and has no result.
    private static SuiteCase? Read(string path)
    {
        string? Beside(string extension) =>
            Reading(Path.ChangeExtension(path, extension), real => File.Exists(real) ? Encoding.Latin1.GetString(File.ReadAllBytes(real)) : null);

        var kind = Path.GetFileName(Path.GetDirectoryName(FilePaths.Resolve(path)));
        var result = Beside(".result");
        if (result is null && kind is not (Right or Failing or Wrong))
            return null;

        var source = Reading(path, File.ReadAllBytes);
        var text = SourceText.From(source, path);
        var flags = Beside(".flags")?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];
        var tree = kind == Wrong ? Language.Detect(text).ParseText(text) : null;
        var expected = tree is not null ? Refusal(tree, flags) : new(result ?? "", kind == Failing ? Outcome.RuntimeError : 0);
        var skipped = Beside(".skip")?.Split('\n').Select(line => line.Trim().Split(' ')[0]) ?? [];
        return new(path, new(Path.GetFileName(path), source, Beside(".input") ?? "", expected) { Flags = flags })
        {
            HasSyntaxError = tree?.GetDiagnostics().Any(IsError) ?? false,
            SkipsNative = skipped.Contains("native"),
        };
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == Severity.Error;

    private static Outcome Refusal(SyntaxTree tree, string[] flags)
    {
        var error = Compilation.Create(tree, new() { Strict = flags.Contains("--strict") }).GetDiagnostics().FirstOrDefault(IsError);
        return new("", Outcome.Refused, error is null ? "in it" : Oracle.Describe(error));
    }

    private static T Reading<T>(string path, Func<string, T> read)
    {
        try
        {
            return read(FilePaths.Resolve(path));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw FileErrors.CannotRead(path, exception);
        }
    }
}
