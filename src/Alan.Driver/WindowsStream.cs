using System.Runtime.InteropServices;
using System.Text;
using Alan.Posix;

namespace Alan.Driver;

/// <summary>A standard stream of Windows. .NET's own hides a closed pipe, so that a program would print into it for ever.</summary>
/// <param name="descriptor">0, 1 or 2, as on Unix.</param>
internal sealed unsafe partial class WindowsStream(int descriptor) : SequentialStream
{
    private const string Library = "kernel32.dll";
    private const int InputHandle = -10;
    private const int BrokenPipe = 109;
    private const int ClosingPipe = 232;
    private const int UnconnectedPipe = 233;

    private readonly nint _handle = GetStdHandle(InputHandle - descriptor);

    public bool IsConsole => GetConsoleMode(_handle, out _);

    /// <summary>Asks a console to obey control codes, which those before Windows 10 cannot.</summary>
    public bool TryEnableControlCodes()
    {
        const uint VirtualTerminalProcessing = 4;
        return GetConsoleMode(_handle, out var mode) && SetConsoleMode(_handle, mode | VirtualTerminalProcessing);
    }

    /// <summary>An input that cannot be read, as a pipe whose writer has gone, is at its end.</summary>
    public override int Read(Span<byte> buffer) => ReadFile(_handle, buffer, buffer.Length, out var count, 0) ? count : 0;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            if (!WriteFile(_handle, buffer, buffer.Length, out var count, 0))
                throw FailureOfWrite(Marshal.GetLastPInvokeError());
            buffer = buffer[count..];
        }
    }

    /// <summary>A console would read bytes in its own code page, so it gets characters.</summary>
    public void WriteText(string text)
    {
        if (!IsConsole || !WriteConsoleW(_handle, text, text.Length, out _, 0))
            Write(Encoding.UTF8.GetBytes(text));
    }

    private static IOException FailureOfWrite(int error) => error is BrokenPipe or ClosingPipe or UnconnectedPipe
        ? new IOException("the pipe is closed", Libc.BrokenPipe)
        : new IOException(Marshal.GetPInvokeErrorMessage(error));

    [LibraryImport(Library)]
    private static partial nint GetStdHandle(int which);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool ReadFile(nint file, Span<byte> data, int size, out int count, nint overlapped);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool WriteFile(nint file, ReadOnlySpan<byte> data, int size, out int count, nint overlapped);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool WriteConsoleW(nint console, string text, int length, out int count, nint reserved);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetConsoleMode(nint console, out uint mode);

    [LibraryImport(Library)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetConsoleMode(nint console, uint mode);
}
