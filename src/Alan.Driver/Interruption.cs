using System.Runtime.InteropServices;

namespace Alan.Driver;

/// <summary>
/// Turns Ctrl-C and a request to terminate into cancellation, so that temporary files are removed on the way out. The signal
/// takes its usual course once this is disposed of.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>Work that does not stop in this time is waiting on a pipe.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private static readonly (PosixSignal Signal, int Number)[] Signals =
        [(PosixSignal.SIGHUP, 1), (PosixSignal.SIGINT, 2), (PosixSignal.SIGTERM, 15)];

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;
    private readonly Action? _whenStuck;
    private volatile int _received;

    /// <param name="whenStuck">Tidies up in the place of work that does not stop.</param>
    public Interruption(Action? whenStuck = null)
    {
        _whenStuck = whenStuck;
        _registrations = Array.ConvertAll(Signals, each => PosixSignalRegistration.Create(each.Signal, _ => Stop(each.Number)));
    }

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        foreach (var registration in _registrations)
            registration.Dispose();
        if (_received != 0)
            ThisProcess.DieBy(_received);
    }

    private void Stop(int signal)
    {
        _received = signal;
        _source.Cancel();
        Thread.Sleep(Patience);
        _whenStuck?.Invoke();
    }
}
