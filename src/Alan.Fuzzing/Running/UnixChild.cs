using System.Collections;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace Alan.Fuzzing.Running;

/// <summary>A process that leads a group of its own, so that it can be killed with all that it forks, and cannot signal us.</summary>
internal sealed unsafe class UnixChild : ChildProcess
{
    private const int SignalBits = 0x7F;

    private readonly AnonymousPipeServerStream[] _pipes = [new(PipeDirection.Out), new(PipeDirection.In), new(PipeDirection.In)];

    public UnixChild(string[] command, string folder)
    {
        var error = Spawn(command, folder);

        // A child that another thread is starting can hold a newly written executable open for a moment.
        for (var attempt = 0; error == Unix.TextFileBusy && attempt < 100; attempt++)
        {
            Thread.Sleep(5);
            error = Spawn(command, folder);
        }

        foreach (var pipe in _pipes)
            pipe.ClientSafePipeHandle.Dispose();
        if (error != 0)
            throw new IOException($"cannot run {command[0]}: {Marshal.GetPInvokeErrorMessage(error).ToLowerInvariant()}");
    }

    public int Id { get; private set; }

    /// <summary>An entry of its environment, by which a descendant is known even if it leaves the group.</summary>
    public string Badge { get; } = $"ALANC_RUN_{Guid.NewGuid():N}=1";

    public override Stream Input => _pipes[0];

    public override Stream Output => _pipes[1];

    public override Stream Errors => _pipes[2];

    public override void Kill() => Unix.Send(-Id, Unix.KillSignal);

    public override bool EndStrays(bool isPatient) => Strays.End(this, isPatient);

    // It holds nothing but its streams.
    public override void Dispose()
    {
    }

    public override Outcome Wait()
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
        foreach (var (descriptor, pipe) in _pipes.Index())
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
