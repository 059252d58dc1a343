using Alan.CodeAnalysis.Emit;

namespace Alan.Driver;

/// <summary>Changes a user's own file. Unlike a new file under its name, it keeps its owner, mode, attributes and other names.</summary>
internal static class InPlaceWriter
{
    /// <exception cref="IOException">It cannot be changed, and is as it was.</exception>
    public static void Rewrite(string path, byte[] contents)
    {
        using var interruption = new Interruption();
        try
        {
            var resolved = FilePaths.Resolve(path);
            if (IsReadOnly(resolved))
                throw new IOException("it is read-only");

            using var file = new FileStream(resolved, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
            if (!file.CanSeek)
                throw new IOException("it is not an ordinary file; give it as standard input");
            Overwrite(file, contents);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw FileErrors.CannotWrite(path, exception);
        }
    }

    // The system would let root write it all the same.
    private static bool IsReadOnly(string path)
    {
        const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
        return OperatingSystem.IsWindows() ? new FileInfo(path).IsReadOnly : (File.GetUnixFileMode(path) & AnyWrite) == 0;
    }

    private static void Overwrite(FileStream file, byte[] contents)
    {
        var old = new byte[file.Length];
        file.ReadExactly(old);
        try
        {
            // A full disk shows while the file grows, before any of the old text is gone.
            var shared = Math.Min(old.Length, contents.Length);
            RandomAccess.Write(file.SafeFileHandle, contents.AsSpan(shared), shared);
            RandomAccess.Write(file.SafeFileHandle, contents.AsSpan(0, shared), 0);
            file.SetLength(contents.Length);
        }
        catch (Exception exception) when (exception is IOException or ArgumentOutOfRangeException)
        {
            file.SetLength(old.Length);
            RandomAccess.Write(file.SafeFileHandle, old, 0);
            throw;
        }
    }
}
