using System.Runtime.InteropServices;

namespace Alan.Driver;

/// <summary>
/// Turns Ctrl-C and a request to terminate into cancellation, so that temporary files are removed on the way out.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>Work that does not stop in this time is inside LLVM or waiting for input, and has no temporary file.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() =>
        _registrations =
            [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(signal =>
                PosixSignalRegistration.Create(signal, Stop))];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        foreach (var registration in _registrations)
            registration.Dispose();
        _source.Dispose();
    }

    // When this returns, the signal takes its usual course.
    private void Stop(PosixSignalContext context)
    {
        _source.Cancel();
        Thread.Sleep(Patience);
    }
}
