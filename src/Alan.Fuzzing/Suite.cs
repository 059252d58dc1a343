using System.Text;
using Alan.CodeAnalysis.Emit;

namespace Alan.Fuzzing;

/// <summary>Writes programs in the courses' layout: <c>programs/NAME.ext</c> with its <c>.input</c> and <c>.result</c>.</summary>
internal static class Suite
{
    /// <summary>Returns the path of the source. With no outcome, the program is one that must be refused.</summary>
    public static string Save(string root, string name, TestProgram program, Outcome? expected)
    {
        var folder = Path.Join(
            root,
            expected is null ? "programs-erroneous" : expected.Status == 0 ? "programs" : "programs-failing");
        try
        {
            Directory.CreateDirectory(FilePaths.Resolve(folder));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw FileErrors.CannotWrite(folder, exception);
        }

        var source = Path.Join(folder, name + program.Language.Extensions[0]);
        using var files = new OutputFiles();
        files.Add(source, Encoding.UTF8.GetBytes(program.Source));
        if (expected is not null)
        {
            files.Add(Path.ChangeExtension(source, ".input"), Encoding.Latin1.GetBytes(program.Input));
            files.Add(Path.ChangeExtension(source, ".result"), Encoding.Latin1.GetBytes(expected.Output));
        }

        files.Commit();
        return source;
    }
}
