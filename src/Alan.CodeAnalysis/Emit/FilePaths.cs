using System.Runtime.InteropServices;
using Alan.Posix;

namespace Alan.CodeAnalysis.Emit;

/// <summary>Reads paths as the system does.</summary>
public static class FilePaths
{
    private const int MaximumLinks = 40;

    /// <summary>What stands for a byte that is not UTF-8, in an argument or in the name of the current folder.</summary>
    private const char LostByte = '\uFFFD';

    /// <summary>
    /// The absolute path of the file that the system would open. .NET takes <c>link/..</c> for the folder that holds the
    /// link, where Unix means the one that holds its target; so pass a user's path through this before opening it.
    /// </summary>
    /// <exception cref="IOException">A folder on the way is missing, or a name on it is not UTF-8.</exception>
    public static string Resolve(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (OperatingSystem.IsWindows())
            return Path.GetFullPath(path);

        var absolute = Path.IsPathRooted(path) ? path : Path.Join(CurrentFolder(), path);
        var full = Path.GetFullPath(WithoutParentSteps(absolute));

        // Such a path cannot be opened. Worse, it could be created, under another name than was meant.
        if (full.Contains(LostByte) && !Path.Exists(full) && HasLostBytes(full))
            throw new IOException("a name in its path is not valid UTF-8; rename it, or give the file as standard input");
        return full;
    }

    /// <exception cref="IOException">It has been removed.</exception>
    internal static string CurrentFolder()
    {
        try
        {
            return Environment.CurrentDirectory;
        }
        catch (FileNotFoundException exception)
        {
            throw new IOException("the current folder no longer exists", exception);
        }
    }

    /// <summary>Where a path leads once all links are followed. It stops at a descriptor, such as <c>/dev/stdout</c> leads to.</summary>
    internal static string FollowLinks(string path)
    {
        path = Resolve(path);
        for (var links = 0; links < MaximumLinks; links++)
        {
            if (Path.GetDirectoryName(path) is not { } folder || OperatingSystem.IsWindows())
                return path;

            folder = RealFolder(folder);
            path = Path.Join(folder, Path.GetFileName(path));
            if (DescriptorAt(path) is not null || new FileInfo(path).LinkTarget is not { } target)
                return path;
            path = Resolve(Path.Combine(folder, target));
        }

        throw new IOException("it leads through too many symbolic links");
    }

    /// <summary>The descriptor of this process that a path from <see cref="FollowLinks"/> names; null for any other file.</summary>
    internal static int? DescriptorAt(string path)
    {
        var folder = Path.GetDirectoryName(path);
        var isDescriptor = folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd";
        return isDescriptor && int.TryParse(Path.GetFileName(path), out var descriptor) ? descriptor : null;
    }

    /// <summary>What the system says of the file that a path leads to; null if there is none, or this is not Linux.</summary>
    internal static Libc.FileStatus? StatusOf(string path)
    {
        const int FromCurrentFolder = -100;
        const uint TypeModeAndInode = 0x103;
        if (!OperatingSystem.IsLinux())
            return null;
        return Libc.GetStatus(FromCurrentFolder, path, 0, TypeModeAndInode, out var status) == 0 ? status : null;
    }

    /// <summary>Has the system resolve a path as far as its last <c>..</c>, and leaves the rest as it is.</summary>
    private static string WithoutParentSteps(string absolute)
    {
        var names = absolute.Split('/');
        var restStart = Array.LastIndexOf(names, "..") + 1;
        if (restStart == 0)
            return absolute;

        var folder = RealFolder(string.Join('/', names[..restStart]));
        return $"{folder}/{string.Join('/', names[restStart..])}";
    }

    // A folder that exists may have the character in its name by right.
    private static bool HasLostBytes(string path) =>
        Path.GetFileName(path).Contains(LostByte) || !Directory.Exists(Path.GetDirectoryName(path));

    private static unsafe string RealFolder(string folder)
    {
        const int NoSuchFile = 2;
        var real = Libc.RealPath(folder, null);
        if (real is null)
        {
            var error = Marshal.GetLastPInvokeError();
            if (error == NoSuchFile)
                throw new DirectoryNotFoundException();
            throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
        }

        var text = Marshal.PtrToStringUTF8((nint)real)!;
        NativeMemory.Free(real);
        return text;
    }
}
