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
        using var child = ChildProcess.Start(command, folder);
        Background(() => Feed(child.Input, input));
        var output = new Capture(child.Output, outputLimit, child.Kill);
        var errors = new Capture(child.Errors, outputLimit, child.Kill);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        stop.CancelAfter(limit);
        Outcome outcome;
        using (stop.Token.Register(child.Kill))
            outcome = child.Wait();

        var wasStopped = stop.IsCancellationRequested;
        var leftProcess = child.EndStrays(isPatient: !wasStopped);
        outcome = outcome with { Output = output.Finish(), Message = errors.Finish(), LeftProcess = leftProcess };
        cancellationToken.ThrowIfCancellationRequested();
        return Judged(outcome, isFlooded: output.IsFull || errors.IsFull, wasStopped);
    }

    /// <summary>
    /// Runs a program that this compiler made. It cannot fork, and says little on its standard error, so it needs neither a
    /// search for strays nor threads, which together cost more than the run.
    /// </summary>
    public static Outcome RunCompiled(string path, string input, TimeSpan limit, CancellationToken cancellationToken)
    {
        const int SmallestPipe = 4096;
        var folder = Path.GetDirectoryName(path)!;
        if (input.Length > SmallestPipe)
            return Run([path], folder, input, limit, cancellationToken);

        using var child = ChildProcess.Start([path], folder);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        stop.CancelAfter(limit);
        using var killer = stop.Token.Register(child.Kill);
        Feed(child.Input, input);
        var output = new Capture(child.Output, DefaultOutputLimit, child.Kill, isInBackground: false);
        var errors = new Capture(child.Errors, DefaultOutputLimit, child.Kill, isInBackground: false);
        var outcome = child.Wait() with { Output = output.Finish(), Message = errors.Finish() };
        cancellationToken.ThrowIfCancellationRequested();
        return Judged(outcome, isFlooded: output.IsFull, wasStopped: stop.IsCancellationRequested);
    }

    private static Outcome Judged(Outcome outcome, bool isFlooded, bool wasStopped)
    {
        if (isFlooded)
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

    /// <summary>Reads a pipe to its end: on a thread of its own, or at once.</summary>
    private sealed class Capture
    {
        private readonly StringBuilder _text = new();
        private readonly Thread? _reader;

        public Capture(Stream pipe, long limit, Action onFull, bool isInBackground = true)
        {
            if (isInBackground)
                _reader = Background(() => Read(pipe, limit, onFull));
            else
                Read(pipe, limit, onFull);
        }

        public bool IsFull { get; private set; }

        public string Finish()
        {
            _reader?.Join(Draining);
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
