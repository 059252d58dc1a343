using System.Runtime.InteropServices;
using Alan.Posix;
using Microsoft.Win32.SafeHandles;

namespace Alan.Driver;

/// <summary>What <c>alanc</c> asks of the system about its own process.</summary>
internal static unsafe partial class ThisProcess
{
    private const int BrokenPipeSignal = 13;
    private const int FileTooLargeSignal = 25;
    private const nint DefaultAction = 0;
    private const nint IgnoreSignal = 1;

    /// <summary>The words that start this program again. The portable tool may have been started through <c>dotnet</c>.</summary>
    public static string[] Command
    {
        get
        {
            var program = Environment.ProcessPath!;
            var isHosted = Path.GetFileNameWithoutExtension(program) == "dotnet";
            return isHosted ? [program, Path.Join(AppContext.BaseDirectory, "alanc.dll")] : [program];
        }
    }

    /// <summary>What <c>--target</c> calls this system; null if it has no name for it.</summary>
    public static string? Target => RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.X64 when OperatingSystem.IsLinux() => "linux-x64",
        Architecture.X64 when OperatingSystem.IsWindows() => "win-x64",
        _ => null,
    };

    /// <summary>Sets the process up so that a limit is met as an error, which can be explained.</summary>
    public static void Prepare()
    {
        const int MaximumArenas = -8;
        if (OperatingSystem.IsWindows())
            return;

        SetSignalAction(FileTooLargeSignal, IgnoreSignal);

        // glibc reserves 64 MiB for each thread that allocates.
        if (Libc.IsAddressSpaceCapped)
            _ = TuneAllocator(MaximumArenas, 1);
    }

    /// <summary>Ends the process without running libLLVM's destructors. Nothing of ours is buffered.</summary>
    public static void ExitAtOnce(int status)
    {
        if (OperatingSystem.IsWindows())
            Environment.Exit(status);
        Exit(status);
    }

    /// <summary>Ends the process by a signal. Only so does a shell know that it was interrupted, and stop its own loop.</summary>
    public static void DieBy(int signal)
    {
        if (OperatingSystem.IsWindows())
            return;
        SetSignalAction(signal, DefaultAction);
        _ = Raise(signal);
    }

    /// <summary>
    /// Turns the process into a program, so that signals, limits and the exit status are the program's own. It returns only
    /// if the system does not allow that.
    /// </summary>
    public static void Become(byte[] executable)
    {
        const uint CloseOnExec = 1;
        if (!OperatingSystem.IsLinux())
            return;

        var descriptor = CreateMemoryFile("program", CloseOnExec);
        if (descriptor < 0)
            return;

        using var file = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.Write(file, executable, fileOffset: 0);

        // An ignored signal would stay so in the program.
        SetSignalAction(BrokenPipeSignal, DefaultAction);
        SetSignalAction(FileTooLargeSignal, DefaultAction);
        fixed (byte* name = "program\0"u8)
        {
            var arguments = stackalloc byte*[] { name, null };
            _ = Execute($"/proc/self/fd/{descriptor}", arguments);
        }

        SetSignalAction(BrokenPipeSignal, IgnoreSignal);
    }

    [LibraryImport("libc", EntryPoint = "_exit")]
    private static partial void Exit(int status);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint SetSignalAction(int signal, nint action);

    [LibraryImport("libc", EntryPoint = "raise")]
    private static partial int Raise(int signal);

    [LibraryImport("libc", EntryPoint = "mallopt")]
    private static partial int TuneAllocator(int parameter, int value);

    [LibraryImport("libc", EntryPoint = "memfd_create", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int CreateMemoryFile(string name, uint flags);

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string path, byte** arguments);
}
