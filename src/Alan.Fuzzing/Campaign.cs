namespace Alan.Fuzzing;

/// <summary>Runs a check on a range of seeds, on all cores.</summary>
internal static class Campaign
{
    /// <summary>The finding of the lowest seed that has one, so that the result does not depend on timing.</summary>
    public static (
        int Seed,
        T Finding)? FindFirst<T>(
            int firstSeed,
            int count,
            Func<int, T?> check,
            Action<int> onProgress,
            CancellationToken cancellationToken) where T : class
    {
        var (next, done, gate) = (-1, 0, new Lock());
        (int Index, T Finding)? first = null;
        try
        {
            Parallel.For(0, Environment.ProcessorCount, new() { CancellationToken = cancellationToken }, (_, loop) =>
            {
                while (first is null && !loop.IsExceptional && Interlocked.Increment(ref next) is var index && index < count)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    var finding = check(unchecked(firstSeed + index));
                    lock (gate)
                    {
                        first = finding is not null && !(first?.Index < index) ? (index, finding) : first;
                        onProgress(++done);
                    }
                }
            });
        }
        catch (AggregateException exception)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }

        return first is var (found, result) ? (unchecked(firstSeed + found), result) : null;
    }
}
