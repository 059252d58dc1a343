using System.Runtime.InteropServices;

namespace Alan.Fuzzing.Running;

/// <summary>What .NET lacks for starting a process in a group of its own, and for telling a signal from an exit status.</summary>
internal static unsafe partial class Unix
{
    public const int Interrupted = 4;
    public const int TextFileBusy = 26;
    public const int KillSignal = 9;
    public const int NoHang = 1;

    /// <summary>The flags of <c>posix_spawnattr_setflags</c> for a new group, default signal actions and a signal mask.</summary>
    public const short NewGroupAndSignals = 0x2 | 0x4 | 0x8;

    /// <summary>More than any system's structures for spawning take.</summary>
    public const int OpaqueSize = 1024;

    private const string Library = "libc";

    [LibraryImport(Library, EntryPoint = "posix_spawnp", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Spawn(out int id, string file, void* actions, void* attributes, string?[] arguments, string?[] environment);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_init")]
    public static partial void InitializeActions(void* actions);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_destroy")]
    public static partial void DestroyActions(void* actions);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_adddup2")]
    public static partial void AddDuplicate(void* actions, int descriptor, int copy);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_addchdir_np", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void AddChangeOfFolder(void* actions, string folder);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_init")]
    public static partial void InitializeAttributes(void* attributes);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_destroy")]
    public static partial void DestroyAttributes(void* attributes);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setflags")]
    public static partial void SetFlags(void* attributes, short flags);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setsigdefault")]
    public static partial void SetDefaultSignals(void* attributes, void* signals);

    [LibraryImport(Library, EntryPoint = "sigfillset")]
    public static partial void FillSignalSet(void* signals);

    [LibraryImport(Library, EntryPoint = "waitpid", SetLastError = true)]
    public static partial int WaitFor(int id, out int status, int options);

    /// <summary>A negative id is that of a group.</summary>
    [LibraryImport(Library, EntryPoint = "kill")]
    public static partial void Send(int id, int signal);

    /// <summary>Linux alone has it.</summary>
    [LibraryImport(Library, EntryPoint = "prctl")]
    public static partial void ControlProcess(int option, nuint value, nuint unused1, nuint unused2, nuint unused3);
}
