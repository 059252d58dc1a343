using System.ComponentModel;
using Alan.Posix;

namespace Alan.CodeAnalysis.Emit;

/// <summary>
/// Writes files that appear whole or not at all. Each is written beside its place, and all are renamed at the end.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class OutputFiles : IDisposable
{
    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
    private const UnixFileMode AnyRead = UnixFileMode.UserRead | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode AnyExecute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
    private const UnixFileMode PlainMode = AnyRead | AnyWrite;
    private const UnixFileMode ExecutableMode = PlainMode | AnyExecute;

    private readonly List<(string Path, string Draft, string Target)> _drafts = [];

    /// <summary>
    /// Writes a file under a temporary name. A device, a pipe or an open descriptor, which cannot be replaced, is written at once.
    /// </summary>
    /// <exception cref="IOException">It cannot be written, or is read-only. The message is a plain sentence.</exception>
    public void Add(string path, ReadOnlySpan<byte> contents, bool isExecutable = false)
    {
        using var stream = Create(path, isExecutable);
        stream.Write(contents);
    }

    /// <summary>As <see cref="Add"/>, for contents that come piece by piece. Close the stream before <see cref="Commit"/>.</summary>
    /// <inheritdoc cref="Add" path="/exception"/>
    public Stream Create(string path, bool isExecutable = false)
    {
        try
        {
            var target = FilePaths.FollowLinks(path);
            return new OutputStream(OpenInPlace(target) ?? OpenDraft(path, target, isExecutable), path);
        }
        catch (Exception exception) when (FileErrors.IsAboutFile(exception))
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

    /// <summary>Whether two paths are names of one file, by links or otherwise, so that writing to one would change the other.</summary>
    public static bool AreSameFile(string path, string other)
    {
        if (FilePaths.StatusOf(path) is { } first && FilePaths.StatusOf(other) is { } second)
            return first.IsRegularFile && first.Device == second.Device && first.Inode == second.Inode;
        try
        {
            // Elsewhere, file systems mostly ignore the case of letters.
            var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
            return FilePaths.FollowLinks(path).Equals(FilePaths.FollowLinks(other), comparison);
        }
        catch (IOException)
        {
            // One of them leads nowhere, which writing to it will show.
            return false;
        }
    }

    // Null for an ordinary file, or for none.
    private static Stream? OpenInPlace(string target)
    {
        if (FilePaths.DescriptorAt(target) is { } descriptor)
            return new DescriptorStream(descriptor);

        var status = FilePaths.StatusOf(target);
        var isDevice = Path.GetDirectoryName(target) == "/dev" || target.StartsWith(@"\\.\", StringComparison.Ordinal);
        var isSpecial = status is null ? isDevice : !status.Value.IsRegularFile;
        if (isSpecial || Directory.Exists(target))
            return new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        return null;
    }

    private FileStream OpenDraft(string path, string target, bool isExecutable)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
            BufferSize = 0,
        };
        UnixFileMode? oldMode = null;
        if (!OperatingSystem.IsWindows())
        {
            oldMode = File.Exists(target) ? File.GetUnixFileMode(target) : null;
            options.UnixCreateMode = isExecutable ? ExecutableMode : oldMode ?? PlainMode;
        }

        var isReadOnly = oldMode is null ? File.Exists(target) && new FileInfo(target).IsReadOnly : (oldMode & AnyWrite) == 0;
        if (isReadOnly)
            throw new IOException("it is read-only");

        var draft = Path.Join(Path.GetDirectoryName(target), $".alanc-{Guid.NewGuid():N}");
        _drafts.Add((path, draft, target));
        var file = new FileStream(draft, options);

        // Creating it applied the umask.
        if (oldMode is { } mode && !isExecutable && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(file.SafeFileHandle, mode);
        return file;
    }
}
