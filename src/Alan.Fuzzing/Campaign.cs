namespace Alan.Fuzzing;

/// <summary>Runs numbered jobs on all cores.</summary>
internal static class Campaign
{
    /// <summary>Starts the jobs in order, and returns the results of those that were run, in order.</summary>
    /// <param name="count">How many there are.</param>
    /// <param name="job">Does one.</param>
    /// <param name="goesOn">Hears of each result, one at a time, and says whether further jobs should start.</param>
    public static List<T> Run<T>(int count, Func<int, T> job, Func<T, bool> goesOn)
    {
        var results = new SortedDictionary<int, T>();
        var gate = new Lock();
        var started = 0L;
        var isOver = false;

        void Work()
        {
            try
            {
                while (!Volatile.Read(ref isOver))
                {
                    var index = Interlocked.Increment(ref started) - 1;
                    if (index >= count)
                        return;

                    var result = job((int)index);
                    lock (gate)
                    {
                        results[(int)index] = result;
                        isOver |= !goesOn(result);
                    }
                }
            }
            catch
            {
                Volatile.Write(ref isOver, true);
                throw;
            }
        }

        // The workers wait for processes, and would starve the pool that the time limits need.
        Task StartWorker(int number) => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning);
        var workers = Enumerable.Range(0, Environment.ProcessorCount).Select(StartWorker);
        Task.WhenAll(workers).GetAwaiter().GetResult();
        return [.. results.Values];
    }
}
