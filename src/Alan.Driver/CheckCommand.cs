using System.Collections.Immutable;
using System.CommandLine;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.Driver;

/// <summary><c>alanc check</c>.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var sources = CommonOptions.Sources();
        var format = new Option<string>("--format") { Description = "text goes to standard error; json and sarif go to standard output" };
        format.AcceptOnlyFromAmong("text", "json", "sarif");
        var command = new Command("check", "Report errors and warnings, and make nothing") { sources, format };
        command.SetAction(parsed => Check(parsed, parsed.GetRequiredValue(sources), parsed.GetValue(format) ?? "text"));
        return command;
    }

    private static int Check(ParseResult parsed, string[] paths, string format)
    {
        var all = new List<Diagnostic>();
        var status = Sources.ForEach(paths, path =>
        {
            var diagnostics = DiagnosticsOf(parsed, path, all);
            if (format == "text")
                Sources.Report(parsed, diagnostics);
            else
                all.AddRange(diagnostics);
            return diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error)
                ? ExitStatus.SourceErrors
                : ExitStatus.Success;
        });
        if (format != "text")
            Terminal.Print(format == "json" ? DiagnosticReports.ToJson(all) : DiagnosticReports.ToSarif(all));
        return status;
    }

    // A file that cannot be read is put in the report, where it would otherwise pass for a clean one.
    private static ImmutableArray<Diagnostic> DiagnosticsOf(ParseResult parsed, string path, List<Diagnostic> report)
    {
        try
        {
            var text = Sources.Read(path);
            return SvmProgram.IsBytecode(text) ? SvmProgram.Assemble(text).Diagnostics : Sources.Compile(parsed, text).GetDiagnostics();
        }
        catch (IOException exception)
        {
            report.Add(DiagnosticReports.Unreadable(path, exception.Message));
            throw;
        }
    }
}
