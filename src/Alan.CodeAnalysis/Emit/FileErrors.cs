using System.ComponentModel;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Text;
using Alan.Posix;

namespace Alan.CodeAnalysis.Emit;

/// <summary>Words a failure to read or write a file as one plain sentence, as <c>alanc</c> shows it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FileErrors
{
    private const int PermissionDenied = 13;
    private const int IsADirectory = 21;
    private const int FileTooLarge = 27;
    private const int NoSpace = 28;
    private const int ReadOnlyFileSystem = 30;
    private const string TooLarge = "it would be larger than the system allows";

    /// <summary>An exception that says why a file could not be read.</summary>
    public static IOException CannotRead(string path, Exception cause) => Explain("read", path, cause);

    /// <summary>An exception that says why a file could not be written.</summary>
    public static IOException CannotWrite(string path, Exception cause) => Explain("write", path, cause);

    internal static bool IsAboutFile(Exception exception) => exception is IOException or UnauthorizedAccessException or ArgumentException;

    private static IOException Explain(string verb, string path, Exception cause)
    {
        var reason = cause switch
        {
            UnauthorizedAccessException when IsFolder(path) => "it is a folder",
            FileNotFoundException or DirectoryNotFoundException when verb == "read" => "there is no such file",
            FileNotFoundException or DirectoryNotFoundException => "there is no such folder",
            UnauthorizedAccessException => "permission is denied",
            PathTooLongException => "the name is too long",
            ArgumentOutOfRangeException => TooLarge,
            ArgumentException => "that is not the name of a file",

            // On Unix that is the system's number for the error.
            { HResult: > 0 } when !OperatingSystem.IsWindows() => ReasonFor(cause.HResult),
            _ => Printable.Escape(cause.Message),
        };
        return new($"cannot {verb} {Printable.Escape(path)}: {reason}", cause);
    }

    private static bool IsFolder(string path) => Directory.Exists(FilePaths.Resolve(path));

    private static string ReasonFor(int error) => error switch
    {
        Libc.BadDescriptor => "it is closed",
        PermissionDenied => "permission is denied",
        IsADirectory => "it is a folder",
        FileTooLarge => TooLarge,
        NoSpace => "the disk is full",
        ReadOnlyFileSystem => "the file system is read-only",
        _ => Marshal.GetPInvokeErrorMessage(error).ToLowerInvariant(),
    };
}
