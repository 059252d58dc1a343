using System.CommandLine;
using System.Text;
using Alan.CodeAnalysis.Services;

namespace Alan.Driver;

/// <summary><c>alanc explore</c>.</summary>
internal static class ExploreCommand
{
    public static Command Create()
    {
        var source = CommonOptions.Source();
        var page = new Option<string>("-o") { Description = "The page to write", HelpName = "PAGE", Required = true };
        var command = new Command("explore", "Write one HTML page of every stage and pass") { source, page };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(source);
            var output = parsed.GetRequiredValue(page);
            var compilation = Sources.Compile(parsed, path);
            Sources.Protect(path, output);
            if (!Sources.Report(parsed, compilation.GetDiagnostics()))
                return ExitStatus.SourceErrors;
            Sources.Write(output, Encoding.UTF8.GetBytes(Explorer.CreatePage(compilation)));
            return ExitStatus.Success;
        });
        return command;
    }
}
