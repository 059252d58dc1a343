using System.CommandLine;
using System.CommandLine.Help;
using static Alan.Driver.CommonOptions;

namespace Alan.Driver;

/// <summary>Every command accepts all the common options, so that a script can pass one set. Its help shows those that it uses.</summary>
internal static class Help
{
    /// <summary>Asking the terminal for its width would make .NET send it control codes.</summary>
    private const int Width = 110;

    public static void Prepare(ParseResult parsed)
    {
        if (parsed.Action is not HelpAction help)
            return;

        help.MaxWidth = Width;
        var command = parsed.CommandResult.Command;
        foreach (var unused in All.Except(OptionsUsedBy(command.Name)))
            unused.Hidden = true;
        BuildCommand.Source.Hidden = command is not RootCommand;
    }

    private static IEnumerable<Option> OptionsUsedBy(string command) => command switch
    {
        "check" => [Lang, Course, Strict, NoInitCheck, WarningsAsErrors, Color],
        "fmt" => [Lang, Color],
        "explore" => All.Except([DebugInfo, Verbose, Target]),
        "fuzz" => [Lang, Optimize, DebugInfo, Unchecked, Backend],
        TestCommand.Name => [Optimize, DebugInfo, Unchecked, Backend],
        "lsp" => [Strict, NoInitCheck, WarningsAsErrors],
        _ => All,
    };
}
