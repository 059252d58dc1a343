namespace Alan.Fuzzing.Running;

/// <summary>A process that can be killed with all that it starts. Each of its streams is closed by whoever uses it.</summary>
internal abstract class ChildProcess : IDisposable
{
    /// <summary>A shell exits with this plus the signal that ended its command.</summary>
    protected const int AfterSignal = 128;

    public abstract Stream Input { get; }

    public abstract Stream Output { get; }

    public abstract Stream Errors { get; }

    /// <exception cref="IOException">It cannot be started.</exception>
    public static ChildProcess Start(string[] command, string folder) =>
        OperatingSystem.IsWindows() ? new WindowsChild(command, folder) : new UnixChild(command, folder);

    public abstract void Kill();

    /// <summary>How it ended, with no output.</summary>
    public abstract Outcome Wait();

    /// <summary>Ends what it has left running, after a moment if patient. Returns whether there was any.</summary>
    public abstract bool EndStrays(bool isPatient);

    public abstract void Dispose();
}
