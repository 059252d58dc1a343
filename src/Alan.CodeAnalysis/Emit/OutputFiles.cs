namespace Alan.CodeAnalysis.Emit;

/// <summary>
/// Writes files that appear whole or not at all. Each is written beside its place, and all are renamed at the end.
/// </summary>
public sealed class OutputFiles : IDisposable
{
    private readonly List<(string Path, string Draft, string Target)> _drafts = [];

    /// <summary>Writes a file under a temporary name. A device or pipe, which cannot be replaced, is written at once.</summary>
    /// <exception cref="IOException">It cannot be written. The message is a plain sentence.</exception>
    public void Add(string path, ReadOnlySpan<byte> contents, bool isExecutable = false)
    {
        try
        {
            if (Directory.Exists(path))
                throw new IOException("it is a folder");

            var target = Resolve(path);
            var isDevice = Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal)
                && !target.StartsWith("/dev/shm/", StringComparison.Ordinal)
                || Path.GetDirectoryName(target) == "/dev";
            var draft = isDevice ? path : Path.Join(Path.GetDirectoryName(target), $".alanc-{Guid.NewGuid():N}");
            var options = new FileStreamOptions { Mode = isDevice ? FileMode.Open : FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.ReadWrite, BufferSize = 0 };
            if (!isDevice)
                _drafts.Add((path, draft, target));
            if (!isDevice && !OperatingSystem.IsWindows())
                options.UnixCreateMode = isExecutable ? (UnixFileMode)0b111_111_111
                    : File.Exists(target) ? File.GetUnixFileMode(target)
                    : (UnixFileMode)0b110_110_110;
            using var file = new FileStream(draft, options);
            file.Write(contents);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw FileErrors.CannotWrite(path, exception);
        }
    }

    /// <summary>Gives all files their names.</summary>
    /// <exception cref="IOException">One cannot be renamed.</exception>
    public void Commit()
    {
        foreach (var (path, draft, target) in _drafts)
        {
            try
            {
                File.Move(draft, target, overwrite: true);
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                throw FileErrors.CannotWrite(path, exception);
            }
        }

        _drafts.Clear();
    }

    /// <summary>Removes the files that were not committed.</summary>
    public void Dispose()
    {
        foreach (var (_, draft, _) in _drafts.Where(file => File.Exists(file.Draft)))
            File.Delete(draft);
        _drafts.Clear();
    }

    /// <summary>Whether writing to one path would replace the file at another, once all links are followed.</summary>
    public static bool AreSameFile(string path, string other) => Resolve(path) == Resolve(other);

    private static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        var file = new FileInfo(Path.Join(Resolve(folder), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
