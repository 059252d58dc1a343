using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Alan.Fuzzing.Running;

/// <summary>A process in a job of its own, to which all that it starts belongs too.</summary>
internal sealed partial class WindowsChild : ChildProcess
{
    private const string Library = "kernel32.dll";

    /// <summary>A process that an exception ends has its code as its status. Those of errors start with these bits.</summary>
    private const uint ExceptionBits = 0xF0000000;
    private const uint ErrorException = 0xC0000000;

    /// <summary>What Unix would have sent for most of them.</summary>
    private const int SegmentationFault = 11;

    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(300);

    private readonly SafeFileHandle _job = CreateJobObjectW(0, 0);
    private readonly Process _process;

    public WindowsChild(string[] command, string folder)
    {
        var start = command is [CmdShell.Program, var script, var source]
            ? CmdShell.StartInfoFor(script, source)
            : new ProcessStartInfo(command[0], command[1..]);
        start.WorkingDirectory = folder;
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;

        // Children inherit this. Without it, one that crashes may wait for someone to close a window.
        const uint NoErrorWindows = 0x1 | 0x2 | 0x8000;
        _ = SetErrorMode(NoErrorWindows);
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            var reason = Marshal.GetPInvokeErrorMessage(exception.NativeErrorCode).ToLowerInvariant();
            throw new IOException($"cannot run {command[0]}: {reason}");
        }

        _ = AssignProcessToJobObject(_job, _process.SafeHandle);
    }

    public override Stream Input => _process.StandardInput.BaseStream;

    public override Stream Output => _process.StandardOutput.BaseStream;

    public override Stream Errors => _process.StandardError.BaseStream;

    private bool HasProcesses
    {
        get
        {
            const int BasicAccounting = 1;
            return QueryInformationJobObject(_job, BasicAccounting, out var counts, Accounting.Size, 0) != 0 && counts.ActiveProcesses > 0;
        }
    }

    public override void Kill() => _ = TerminateJobObject(_job, status: 1);

    public override Outcome Wait()
    {
        _process.WaitForExit();
        var status = (uint)_process.ExitCode;
        if ((status & ExceptionBits) == ErrorException)
            return new("", AfterSignal + SegmentationFault) { Signal = SegmentationFault };
        return new("", CmdShell.AsUnixStatus(status));
    }

    public override bool EndStrays(bool isPatient)
    {
        var hasStrays = !SpinWait.SpinUntil(() => !HasProcesses, isPatient ? Grace : TimeSpan.Zero);
        Kill();

        // Until they are gone, their folder cannot be removed.
        SpinWait.SpinUntil(() => !HasProcesses, 10 * Grace);
        return hasStrays;
    }

    public override void Dispose()
    {
        _process.Dispose();
        _job.Dispose();
    }

    [LibraryImport(Library)]
    private static partial SafeFileHandle CreateJobObjectW(nint attributes, nint name);

    [LibraryImport(Library)]
    private static partial int AssignProcessToJobObject(SafeFileHandle job, SafeProcessHandle process);

    [LibraryImport(Library)]
    private static partial int TerminateJobObject(SafeFileHandle job, uint status);

    [LibraryImport(Library)]
    private static partial int QueryInformationJobObject(SafeFileHandle job, int kind, out Accounting counts, int size, nint written);

    [LibraryImport(Library)]
    private static partial uint SetErrorMode(uint mode);

    [StructLayout(LayoutKind.Explicit, Size = Size)]
    private struct Accounting
    {
        public const int Size = 48;

        [FieldOffset(40)]
        public int ActiveProcesses;
    }
}
