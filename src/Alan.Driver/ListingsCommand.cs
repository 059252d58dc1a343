using System.CommandLine;
using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;

namespace Alan.Driver;

/// <summary>The builds that link nothing: a course's own files, and code for a simulator.</summary>
internal static class ListingsCommand
{
    public static bool IsMeant(ParseResult parsed, Language language)
    {
        var hasOwnFiles = parsed.GetValue(CommonOptions.Course) && !language.Course.WantsExecutable;
        return CommonOptions.SimulatedMachineOf(parsed, language) is not null || hasOwnFiles;
    }

    public static int Run(ParseResult parsed, Compilation compilation, string path)
    {
        if (Sources.IsStream(path))
            throw new UsageException("standard input has no name for the files to take; name a file, or use -i, -f or `emit`");

        var machine = CommonOptions.SimulatedMachineOf(parsed, compilation.Language) ?? CodeTarget.FromName("asm")!;
        var isValid = Sources.Report(parsed, compilation.GetDiagnostics());
        if (parsed.GetValue(CommonOptions.Course))
            Write(path, compilation.Language.Course.GetFiles(compilation, machine));
        else if (isValid)
            Write(path, [Listing(path, ".imm", compilation.GetQuads().ToString()), Listing(path, ".asm", compilation.GetCode(machine))]);
        return isValid ? ExitStatus.Success : ExitStatus.SourceErrors;
    }

    private static CourseFile Listing(string source, string extension, string text) => new(Course.PathBeside(source, extension), text);

    private static void Write(string source, IReadOnlyList<CourseFile> listings)
    {
        Sources.Protect(source, [.. listings.Select(listing => listing.Path)]);
        using var interruption = new Interruption();
        using var files = new OutputFiles();
        foreach (var listing in listings)
            files.Add(listing.Path, Encoding.UTF8.GetBytes(listing.Text));
        files.Commit();
    }
}
