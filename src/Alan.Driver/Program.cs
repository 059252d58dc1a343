using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.ComponentModel;
using Alan.CodeAnalysis.Emit;
using Alan.Posix;

namespace Alan.Driver;

internal static class Program
{
    /// <summary>Says what went wrong in one line, never with a stack trace, and returns the exit status.</summary>
    public static int Explain(Exception exception)
    {
        if (exception is OperationCanceledException)
            return ExitStatus.Interrupted;
        if (Terminal.IsClosedPipe(exception))
            return ExitStatus.ClosedPipe;

        var message = exception switch
        {
            UsageException or ToolchainException or IOException => exception.Message,
            OutOfMemoryException or Win32Exception { NativeErrorCode: Libc.OutOfMemory } when Libc.IsAddressSpaceCapped =>
                "the limit on virtual memory is too low; raise it with `ulimit -v`",
            OutOfMemoryException => "there is not enough memory",
            _ => $"internal error, which is a fault of alanc and not of your program: {exception.GetType().Name}: {exception.Message}",
        };
        Terminal.Say(message);
        return ExitStatus.Trouble;
    }

    private static void Main(string[] arguments)
    {
        ThisProcess.Prepare();
        AppDomain.CurrentDomain.UnhandledException += OnUnhandledException;
        LlvmWarmUp.Start(arguments);
        ThisProcess.ExitAtOnce(Run(arguments));
    }

    private static void OnUnhandledException(object sender, UnhandledExceptionEventArgs failure) =>
        ThisProcess.ExitAtOnce(Explain((Exception)failure.ExceptionObject));

    private static int Run(string[] arguments)
    {
        try
        {
            var parsed = Parse(arguments);
            Help.Prepare(parsed);
            BuildCommand.WarnOfUnusedArguments(parsed);

            // Help and the version are all that the parser prints.
            using var printed = new StringWriter();
            var status = parsed.Invoke(new() { EnableDefaultExceptionHandler = false, Output = printed, Error = printed });
            Terminal.Print(printed.ToString());
            return status;
        }
        catch (Exception exception)
        {
            return Explain(exception);
        }
    }

    private static ParseResult Parse(string[] arguments)
    {
        var root = BuildCommand.Create();
        Command[] commands =
        [
            RunCommand.Create(), CheckCommand.Create(), EmitCommand.Create(), FormatCommand.Create(), ExploreCommand.Create(),
            FuzzCommand.Create(), LspCommand.Create(),
        ];
        foreach (var command in commands)
            root.Subcommands.Add(command);

        // A file's name may start with `@`, and `-Oi` is no abbreviation of anything.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        var parsed = root.Parse(arguments, configuration);
        if (TestCommand.IsMeant(parsed))
        {
            root.Subcommands.Add(TestCommand.Create());
            parsed = root.Parse(arguments, configuration);
        }

        CommonOptions.RefuseUnknownOptions(parsed, arguments);
        if (parsed.Action is not ParseErrorAction)
            return parsed;

        throw new UsageException($"{Reword(parsed.Errors[0])}; see `alanc --help`");
    }

    private static string Reword(ParseError error) => error.SymbolResult switch
    {
        // The parser's own words name a type of .NET.
        OptionResult { Option: Option<int> or Option<int?>, Tokens: [var value] } result =>
            $"{result.Option.Name} needs a whole number of 32 bits, not `{value.Value}`",
        OptionResult { Option: Option<double>, Tokens: [var value] } result =>
            $"{result.Option.Name} needs a number, not `{value.Value}`",
        _ => error.Message.Replace("\n\t", " ", StringComparison.Ordinal).TrimEnd('.'),
    };
}
