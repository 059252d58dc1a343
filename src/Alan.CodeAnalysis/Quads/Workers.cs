using System.Runtime.ExceptionServices;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>
/// Does a job on each routine of a program, on several cores if there is enough to do. What the jobs print stays in order.
/// </summary>
/// <remarks>
/// Neighbours form a batch. A worker takes the next batch, prints it into a buffer, and waits for its turn to write that.
/// </remarks>
internal sealed class Workers
{
    /// <summary>In quads or instructions: about a millisecond of work, which is what a thread must save to be worth starting.</summary>
    private const int BatchCost = 4000;

    private const int MaximumWorkers = 8;

    /// <summary>Batch <c>n</c> has the jobs from <c>_starts[n]</c> up to <c>_starts[n + 1]</c>.</summary>
    private readonly List<int> _starts = [0];
    private readonly Stream? _output;
    private readonly CancellationToken _cancellationToken;

    private readonly object _gate = new();
    private int _taken;
    private int _written;
    private volatile ExceptionDispatchInfo? _failure;

    private Workers(List<int> costs, Stream? output, CancellationToken cancellationToken)
    {
        _output = output;
        _cancellationToken = cancellationToken;
        var cost = 0;
        for (var job = 0; job < costs.Count; job++)
        {
            cost += costs[job];
            if (cost < BatchCost && job + 1 < costs.Count)
                continue;
            _starts.Add(job + 1);
            cost = 0;
        }
    }

    private int BatchCount => _starts.Count - 1;

    /// <param name="costs">The size of each job.</param>
    /// <param name="output">Where what they print goes; null if they print nothing.</param>
    /// <param name="createWorker">Given a buffer to print into, makes what does one job after another on one thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static void Run(List<int> costs, Stream? output, Func<ByteBuffer, Action<int>> createWorker, CancellationToken cancellationToken)
    {
        var workers = new Workers(costs, output, cancellationToken);
        var count = Math.Min(Math.Min(Environment.ProcessorCount, MaximumWorkers), workers.BatchCount);
        var helpers = new List<Thread>();
        while (helpers.Count < count - 1 && TryStart(() => workers.Work(createWorker)) is { } helper)
            helpers.Add(helper);

        workers.Work(createWorker);
        foreach (var helper in helpers)
            helper.Join();
        workers._failure?.Throw();
    }

    // Under a limit on processes or memory, fewer do the work.
    private static Thread? TryStart(ThreadStart work)
    {
        try
        {
            var thread = new Thread(work) { IsBackground = true };
            thread.Start();
            return thread;
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    private void Work(Func<ByteBuffer, Action<int>> createWorker)
    {
        try
        {
            var text = new ByteBuffer();
            var work = createWorker(text);
            for (var batch = TakeBatch(); batch < BatchCount && _failure is null; batch = TakeBatch())
            {
                _cancellationToken.ThrowIfCancellationRequested();
                for (var job = _starts[batch]; job < _starts[batch + 1]; job++)
                    work(job);
                if (_output is not null)
                    WriteInTurn(batch, text, _output);
            }
        }
        catch (Exception exception)
        {
            lock (_gate)
            {
                _failure ??= ExceptionDispatchInfo.Capture(exception);
                Monitor.PulseAll(_gate);
            }
        }
    }

    private int TakeBatch() => Interlocked.Increment(ref _taken) - 1;

    private void WriteInTurn(int batch, ByteBuffer text, Stream output)
    {
        lock (_gate)
        {
            while (_written != batch && _failure is null)
                Monitor.Wait(_gate);
            if (_failure is not null)
                return;

            text.MoveTo(output);
            _written++;
            Monitor.PulseAll(_gate);
        }
    }
}
