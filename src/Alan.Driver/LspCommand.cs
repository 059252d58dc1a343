using System.CommandLine;
using Alan.LanguageServer;

namespace Alan.Driver;

/// <summary><c>alanc lsp</c>.</summary>
internal static class LspCommand
{
    public static Command Create()
    {
        // Editors add --stdio unasked.
        var command = new Command(
            "lsp",
            "Run the language server on standard input and output") { new Option<bool>("--stdio") { Hidden = true } };
        command.SetAction(parsed =>
            Server.RunAsync(Console.OpenStandardInput(), Console.OpenStandardOutput(), CommonOptions.Read(parsed)).GetAwaiter()
                .GetResult());
        return command;
    }
}
