using System.CommandLine;
using Alan.CodeAnalysis.Services;

namespace Alan.Driver;

/// <summary><c>alanc fmt</c>.</summary>
internal static class FormatCommand
{
    public static Command Create()
    {
        var sources = CommonOptions.Sources();
        var check = CommonOptions.OwnFlag("--check", "Change nothing, and exit 1 if a file would change");
        var command = new Command("fmt", "Format programs in place; standard input goes to standard output") { sources, check };
        command.SetAction(parsed =>
            Sources.ForEach(parsed.GetRequiredValue(sources), path => Format(parsed, path, parsed.GetValue(check))));
        return command;
    }

    private static int Format(ParseResult parsed, string path, bool onlyChecks)
    {
        var tree = Sources.Parse(parsed, path);
        if (Formatter.Format(tree) is not { } formatted)
        {
            Sources.Report(parsed, tree.GetDiagnostics());
            Terminal.Say($"{tree.Text.Path} was left as it is, since it has syntax errors");
            return ExitStatus.SourceErrors;
        }

        var changes = formatted.ToString() != tree.Text.ToString();
        if (onlyChecks && changes)
        {
            Terminal.Say($"{tree.Text.Path} is not formatted");
            return ExitStatus.Finding;
        }

        if (!onlyChecks && path == Sources.StandardInput)
            Terminal.Print(formatted.ToBytes());
        else if (changes)
            InPlaceWriter.Rewrite(path, formatted.ToBytes());
        return ExitStatus.Success;
    }
}
