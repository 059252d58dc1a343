using System.Text;
using Alan.Fuzzing.Running;

namespace Alan.Fuzzing;

/// <summary>Runs other programs under a limit on time and output, and leaves none of their processes behind.</summary>
internal static class Processes
{
    public const int DefaultOutputLimit = 1 << 20;

    /// <summary>How long a pipe may stay open once all that is known to write to it has ended.</summary>
    private static readonly TimeSpan Draining = TimeSpan.FromSeconds(1);

    /// <exception cref="IOException">The program cannot be started.</exception>
    public static Outcome Run(
        string[] command, string folder, string input, TimeSpan limit, CancellationToken cancellationToken = default) =>
        Run(command, folder, input, limit, DefaultOutputLimit, cancellationToken);

    /// <inheritdoc cref="Run(string[], string, string, TimeSpan, CancellationToken)"/>
    public static Outcome Run(
        string[] command, string folder, string input, TimeSpan limit, long outputLimit, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var child = ChildProcess.Start(command, folder);
        Background(() => Feed(child.Input, input));
        var output = new Capture(child.Output, outputLimit, child.Kill);
        var errors = new Capture(child.Errors, outputLimit, child.Kill);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        stop.CancelAfter(limit);
        Outcome outcome;
        using (stop.Token.Register(child.Kill))
            outcome = child.Wait();

        var wasStopped = stop.IsCancellationRequested;
        var leftProcess = Strays.End(child, isPatient: !wasStopped);
        outcome = outcome with { Output = output.Finish(), Message = errors.Finish(), LeftProcess = leftProcess };
        cancellationToken.ThrowIfCancellationRequested();

        if (output.IsFull || errors.IsFull)
            return new(outcome.Output, Outcome.Flooded, outcome.Message);
        return wasStopped ? new(outcome.Output, Outcome.Endless, outcome.Message) : outcome;
    }

    private static Thread Background(Action work)
    {
        var thread = new Thread(() => work(), maxStackSize: 256 << 10) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private static void Feed(Stream pipe, string input)
    {
        try
        {
            using (pipe)
                pipe.Write(Encoding.Latin1.GetBytes(input));
        }
        catch (IOException)
        {
            // It ended without reading all of its input.
        }
    }

    /// <summary>Reads a pipe on a thread of its own.</summary>
    private sealed class Capture
    {
        private readonly StringBuilder _text = new();
        private readonly Thread _reader;

        public Capture(Stream pipe, long limit, Action onFull) => _reader = Background(() => Read(pipe, limit, onFull));

        public bool IsFull { get; private set; }

        public string Finish()
        {
            _reader.Join(Draining);
            lock (_text)
                return _text.ToString();
        }

        private void Read(Stream pipe, long limit, Action onFull)
        {
            using var _ = pipe;
            var chunk = new byte[16 << 10];
            for (var count = pipe.Read(chunk); count > 0; count = pipe.Read(chunk))
            {
                lock (_text)
                {
                    _text.Append(Encoding.Latin1.GetString(chunk, 0, count));
                    IsFull = _text.Length > limit;
                }

                if (IsFull)
                {
                    onFull();
                    return;
                }
            }
        }
    }
}
