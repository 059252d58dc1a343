using System.Text;
using Alan.CodeAnalysis.Emit;

namespace Alan.Driver;

/// <summary>The standard streams. Text is UTF-8 whatever the locale.</summary>
internal static class Terminal
{
    private const int BrokenPipe = 32;

    public static Stream OpenInput() => Open(0, FileAccess.Read);

    /// <summary>Unlike the console's own stream, this one reports a closed pipe, so a program that prints for ever stops.</summary>
    public static Stream OpenOutput() => Open(1, FileAccess.Write);

    public static bool IsClosedPipe(Exception exception) =>
        exception is IOException { HResult: BrokenPipe } || exception.InnerException is IOException { HResult: BrokenPipe };

    public static void Print(string text) => Print(Encoding.UTF8.GetBytes(text));

    public static void Print(byte[] bytes)
    {
        try
        {
            using var output = OpenOutput();
            output.Write(bytes);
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
            using var error = Console.OpenStandardError();
            error.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say it; the exit status still tells.
        }
    }

    // A file stream keeps its own offset, and so would write over what shares a seekable file. It serves for pipes only.
    private static Stream Open(int descriptor, FileAccess access)
    {
        var stream = OperatingSystem.IsWindows()
            ? null
            : new FileStream(new Microsoft.Win32.SafeHandles.SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
        return stream is { CanSeek: false } ? stream
            : access == FileAccess.Read ? Console.OpenStandardInput()
            : Console.OpenStandardOutput();
    }
}
