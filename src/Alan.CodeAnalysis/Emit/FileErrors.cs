using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit;

/// <summary>Words a failure to read or write a file as one plain sentence, as <c>alanc</c> shows it.</summary>
public static class FileErrors
{
    /// <summary>An exception that says why a file could not be read.</summary>
    public static IOException CannotRead(string path, Exception cause) => Explain("read", path, cause);

    /// <summary>An exception that says why a file could not be written.</summary>
    public static IOException CannotWrite(string path, Exception cause) => Explain("write", path, cause);

    private static IOException Explain(string verb, string path, Exception cause)
    {
        const int NoSpace = 28, ReadOnly = 30;
        var reason = cause switch
        {
            _ when Directory.Exists(path) => "it is a folder",
            FileNotFoundException or DirectoryNotFoundException =>
                verb == "read" ? "there is no such file" : "there is no such folder",
            UnauthorizedAccessException => "permission is denied",
            PathTooLongException => "the name is too long",
            ArgumentOutOfRangeException => "it would be larger than the system allows",
            ArgumentException => "that is not the name of a file",
            { HResult: NoSpace } => "the disk is full",
            { HResult: ReadOnly } => "the file system is read-only",
            _ => Printable.Escape(cause.Message.Split(" : '")[0]),
        };
        return new($"cannot {verb} {Printable.Escape(path)}: {reason}", cause);
    }
}
