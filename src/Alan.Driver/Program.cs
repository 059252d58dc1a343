using System.CommandLine;
using Alan.CodeAnalysis.Emit;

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
            OutOfMemoryException => "there is not enough memory",
            _ => $"internal error, which is a fault of alanc and not of your program: {exception.GetType().Name}: {exception.Message}",
        };
        Terminal.Say(message);
        return ExitStatus.Trouble;
    }

    private static int Main(string[] arguments)
    {
        var loadsLlvm = LlvmWarmUp.Start(arguments);
        var status = Run(arguments);
        if (loadsLlvm && OperatingSystem.IsLinux())
            LlvmWarmUp.ExitAtOnce(status);
        return status;
    }

    private static int Run(string[] arguments)
    {
        try
        {
            var root = BuildCommand.Create();
            foreach (var command in (Command[])[RunCommand.Create(), CheckCommand.Create(), EmitCommand.Create(),
                FormatCommand.Create(), ExploreCommand.Create(), FuzzCommand.Create(), LspCommand.Create()])
                root.Subcommands.Add(command);

            // A file's name may start with `@`, and `-Oi` is no abbreviation of anything.
            var parsed = root.Parse(arguments, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
            CommonOptions.RefuseUnknownOptions(parsed, arguments);
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
                throw new UsageException($"{parsed.Errors[0].Message.Replace("\n\t", " ", StringComparison.Ordinal).TrimEnd('.')}; see `alanc --help`");
            return parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
        }
        catch (Exception exception)
        {
            return Explain(exception);
        }
    }
}
