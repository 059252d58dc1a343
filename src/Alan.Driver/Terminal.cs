using System.Text;
using Alan.CodeAnalysis.Emit;
using Alan.Posix;

namespace Alan.Driver;

/// <summary>The standard streams. Text is UTF-8 whatever the locale.</summary>
internal static class Terminal
{
    private const int Input = 0;
    private const int Output = 1;
    private const int Error = 2;

    /// <summary>Whether standard error is a terminal that can colour and erase.</summary>
    public static bool ObeysControlCodes => IsInteractive && Environment.GetEnvironmentVariable("TERM") != "dumb";

    private static bool IsInteractive =>
        OperatingSystem.IsWindows() ? new WindowsStream(Error).TryEnableControlCodes() : Libc.IsTerminal(Error) == 1;

    public static Stream OpenInput() => Open(Input);

    /// <summary>The same, as a running program reads it.</summary>
    public static Stream OpenTextInput() => OperatingSystem.IsWindows() ? new TextInput(OpenInput()) : OpenInput();

    public static Stream OpenOutput() => Open(Output);

    public static bool IsClosedPipe(Exception exception) => IsBrokenPipe(exception) || IsBrokenPipe(exception.InnerException);

    /// <summary>Replaces the line of progress, if a person sees it. An empty text clears it.</summary>
    public static void ShowProgress(string text)
    {
        if (ObeysControlCodes)
            Complain($"\r\e[K{text}");
    }

    public static void Print(string text) => Print(output => Write(output, text));

    public static void Print(byte[] bytes) => Print(output => output.Write(bytes));

    public static void Print(Action<Stream> write)
    {
        try
        {
            using var output = OpenOutput();
            write(output);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw FileErrors.CannotWrite("the output", exception);
        }
    }

    /// <summary>Writes one line to standard error. It may hold a path, and so anything.</summary>
    public static void Say(string message) =>
        Complain($"alanc: {string.Concat(message.Select(c => char.IsControl(c) ? '?' : c))}\n");

    public static void Complain(string text)
    {
        try
        {
            using var error = Open(Error);
            Write(error, text);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say it; the exit status still tells.
        }
    }

    private static Stream Open(int descriptor) =>
        OperatingSystem.IsWindows() ? new WindowsStream(descriptor) : new DescriptorStream(descriptor);

    private static void Write(Stream stream, string text)
    {
        if (stream is WindowsStream windows)
            windows.WriteText(text);
        else
            stream.Write(Encoding.UTF8.GetBytes(text));
    }

    private static bool IsBrokenPipe(Exception? exception) => exception is IOException { HResult: Libc.BrokenPipe };
}
