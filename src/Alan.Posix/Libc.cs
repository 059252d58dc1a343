using System.Runtime.InteropServices;

namespace Alan.Posix;

/// <summary>The system calls for which .NET has no wrapper that behaves as the system does. None may be used on Windows.</summary>
internal static unsafe partial class Libc
{
    public const int Interrupted = 4;
    public const int BadDescriptor = 9;
    public const int OutOfMemory = 12;
    public const int BrokenPipe = 32;

    public const int GetDescriptorFlags = 1;
    public const int CloseOnExec = 1;

    public const short Readable = 1;
    public const short Writable = 4;

    private const string Library = "libc";

    private const int FileTypeBits = 0xF000;
    private const int RegularFileType = 0x8000;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Whether the process has a cap on its address space, as <c>ulimit -v</c> sets.</summary>
    public static bool IsAddressSpaceCapped
    {
        get
        {
            const int AddressSpace = 9;
            var limits = stackalloc ulong[2];
            return OperatingSystem.IsLinux() && GetResourceLimit(AddressSpace, limits) == 0 && limits[0] != ulong.MaxValue;
        }
    }

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, byte* buffer, nuint count);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, byte* buffer, nuint count);

    [LibraryImport(Library, EntryPoint = "poll")]
    public static partial int Poll(PollRequest* requests, nuint count, int milliseconds);

    [LibraryImport(Library, EntryPoint = "fcntl")]
    public static partial int Control(int descriptor, int command);

    [LibraryImport(Library, EntryPoint = "isatty")]
    public static partial int IsTerminal(int descriptor);

    /// <summary>The result is the caller's to free; null on failure.</summary>
    [LibraryImport(Library, EntryPoint = "realpath", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial byte* RealPath(string path, byte* buffer);

    /// <summary>Linux alone has it. Unlike that of <c>stat</c>, its result has one layout on all processors.</summary>
    [LibraryImport(Library, EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetStatus(int folder, string path, int flags, uint wanted, out FileStatus status);

    [LibraryImport(Library, EntryPoint = "getrlimit")]
    private static partial int GetResourceLimit(int resource, ulong* limits);

    [StructLayout(LayoutKind.Sequential)]
    internal struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    internal struct FileStatus
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        /// <summary>The major and the minor number, together.</summary>
        [FieldOffset(136)]
        public ulong Device;

        public readonly bool IsRegularFile => (Mode & FileTypeBits) == RegularFileType;
    }
}
