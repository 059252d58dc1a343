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
        void AddBeside(string extension, string text) =>
            files.Add(Path.ChangeExtension(source, extension), Encoding.Latin1.GetBytes(text));

        files.Add(source, test.Source);
        if (!test.MustBeRefused)
        {
            AddBeside(".input", test.Input);
            AddBeside(".result", test.Expected.Output);
        }

        if (test.Flags.Count > 0)
            AddBeside(".flags", string.Join(' ', test.Flags) + "\n");
        files.Commit();
        return source;
    }

    /// <summary>The cases in a folder and all below it, or the one case that a file is.</summary>
    /// <exception cref="IOException">There is none, or one cannot be read.</exception>
    public static List<SuiteCase> Load(string path)
    {
        var sources = Reading(path, real => File.Exists(real) ? [path] : SourcesBelow(path, real));
        var cases = sources.Order(StringComparer.Ordinal).Select(Read).OfType<SuiteCase>().ToList();
        if (cases.Count > 0)
            return cases;

        const string Layout = $"a suite has its sources in {Right}/ beside their .result files, or in {Failing}/ or {Wrong}/";
        throw new IOException($"there are no cases in {path}: {Layout}");
    }

    /// <summary>The file beside a source that has another extension, a character for each byte; null if there is none.</summary>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static string? Beside(string source, string extension)
    {
        static string? ReadIfThere(string real) => File.Exists(real) ? Encoding.Latin1.GetString(File.ReadAllBytes(real)) : null;
        return Reading(Path.ChangeExtension(source, extension), ReadIfThere);
    }

    private static List<string> SourcesBelow(string path, string real)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        var files = new FileSystemEnumerable<string>(real, (ref entry) => entry.ToFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && IsSource(entry.FileName.ToString()),
            ShouldRecursePredicate = MayEnter,
        };
        return [.. files.Select(file => Path.Join(path, Path.GetRelativePath(real, file)))];
    }

    // A link may lead back up, unless it is to a folder of cases.
    private static bool MayEnter(ref FileSystemEntry folder) =>
        !folder.Attributes.HasFlag(FileAttributes.ReparsePoint) || folder.FileName is Right or Failing or Wrong;

    private static bool IsSource(string file)
    {
        var extensions = Language.All.SelectMany(language => language.Extensions);
        return extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);
    }

    // Null for a source that is in none of the three folders and has no result.
    private static SuiteCase? Read(string path)
    {
        var kind = Path.GetFileName(Path.GetDirectoryName(FilePaths.Resolve(path)));
        var result = Beside(path, ".result");
        if (result is null && kind is not (Right or Failing or Wrong))
            return null;

        var source = Reading(path, File.ReadAllBytes);
        var flags = Beside(path, ".flags")?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];
        var expected = new Outcome(result ?? "", kind == Failing ? Outcome.RuntimeError : 0);
        var hasSyntaxError = false;
        if (kind == Wrong)
        {
            var text = SourceText.From(source, path);
            var tree = Language.Detect(text).ParseText(text);
            expected = Refusal(tree, flags);
            hasSyntaxError = tree.GetDiagnostics().Any(IsError);
        }

        var test = new TestCase(Path.GetFileName(path), source, Beside(path, ".input") ?? "", expected) { Flags = flags };
        var skipped = Beside(path, ".skip")?.Split('\n').Select(line => line.Trim().Split(' ')[0]) ?? [];
        return new(path, test) { HasSyntaxError = hasSyntaxError, SkipsNative = skipped.Contains("native") };
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == Severity.Error;

    private static Outcome Refusal(SyntaxTree tree, string[] flags)
    {
        var compilation = Compilation.Create(tree, new() { Strict = flags.Contains("--strict") });
        var error = compilation.GetDiagnostics().FirstOrDefault(IsError);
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
