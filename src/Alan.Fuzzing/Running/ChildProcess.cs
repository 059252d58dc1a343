using System.Collections;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace Alan.Fuzzing.Running;

/// <summary>A process that leads a group of its own, so that it can be killed with all that it forks, and cannot signal us.</summary>
internal sealed unsafe class ChildProcess
{
    private const int SignalBits = 0x7F;
    private const int AfterSignal = 128;

    public int Id { get; private set; }

    /// <summary>An entry of its environment, by which a descendant is known even if it leaves the group.</summary>
    public string Badge { get; } = $"ALANC_RUN_{Guid.NewGuid():N}=1";

    /// <summary>Each stream is closed by whoever uses it.</summary>
    public AnonymousPipeServerStream Input { get; } = new(PipeDirection.Out);

    public AnonymousPipeServerStream Output { get; } = new(PipeDirection.In);

    public AnonymousPipeServerStream Errors { get; } = new(PipeDirection.In);

    /// <exception cref="IOException">It cannot be started.</exception>
    public static ChildProcess Start(string[] command, string folder)
    {
        if (OperatingSystem.IsWindows())
            throw new IOException("other programs cannot be run under test on Windows");

        var child = new ChildProcess();
        var error = child.Spawn(command, folder);

        // A child that another thread is starting can hold a newly written executable open for a moment.
        for (var attempt = 0; error == Unix.TextFileBusy && attempt < 100; attempt++)
        {
            Thread.Sleep(5);
            error = child.Spawn(command, folder);
        }

        foreach (var pipe in child.Pipes)
            pipe.ClientSafePipeHandle.Dispose();
        if (error != 0)
            throw new IOException($"cannot run {command[0]}: {Marshal.GetPInvokeErrorMessage(error).ToLowerInvariant()}");
        return child;
    }

    private AnonymousPipeServerStream[] Pipes => [Input, Output, Errors];

    public void Kill() => Unix.Send(-Id, Unix.KillSignal);

    /// <summary>How it ended, with no output.</summary>
    public Outcome Wait()
    {
        int status;
        while (Unix.WaitFor(Id, out status, 0) < 0)
        {
            if (Marshal.GetLastPInvokeError() != Unix.Interrupted)
                throw new IOException($"cannot wait for a process: {Marshal.GetLastPInvokeErrorMessage().ToLowerInvariant()}");
        }

        var signal = status & SignalBits;
        return new("", signal == 0 ? (byte)(status >> 8) : AfterSignal + signal) { Signal = signal };
    }

    private int Spawn(string[] command, string folder)
    {
        var actions = stackalloc long[Unix.OpaqueSize / sizeof(long)];
        Unix.InitializeActions(actions);
        Unix.AddChangeOfFolder(actions, folder);
        foreach (var (descriptor, pipe) in Pipes.Index())
            Unix.AddDuplicate(actions, (int)pipe.ClientSafePipeHandle.DangerousGetHandle(), descriptor);

        var signals = stackalloc long[Unix.OpaqueSize / sizeof(long)];
        var attributes = stackalloc long[Unix.OpaqueSize / sizeof(long)];
        Unix.FillSignalSet(signals);
        Unix.InitializeAttributes(attributes);
        Unix.SetDefaultSignals(attributes, signals);
        Unix.SetFlags(attributes, Unix.NewGroupAndSignals);

        var variables = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>();
        var inherited = variables.Select(entry => $"{entry.Key}={entry.Value}");
        var error = Unix.Spawn(out var id, command[0], actions, attributes, [.. command, null], [.. inherited, Badge, null]);
        Id = id;
        Unix.DestroyActions(actions);
        Unix.DestroyAttributes(attributes);
        return error;
    }
}
