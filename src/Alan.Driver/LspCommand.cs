using System.CommandLine;
using Alan.LanguageServer;

namespace Alan.Driver;

/// <summary><c>alanc lsp</c>.</summary>
internal static class LspCommand
{
    public static Command Create()
    {
        // Editors add these two unasked.
        var stdio = new Option<bool>("--stdio") { Hidden = true };
        var client = new Option<int?>("--clientProcessId") { Description = "Exit when this process has ended", HelpName = "PID" };
        var command = new Command("lsp", "Run the language server on standard input and output") { stdio, client };
        command.SetAction(parsed =>
        {
            var options = CommonOptions.Read(parsed);
            var serving = Server.RunAsync(Console.OpenStandardInput(), Console.OpenStandardOutput(), options, parsed.GetValue(client));
            return serving.GetAwaiter().GetResult();
        });
        return command;
    }
}
