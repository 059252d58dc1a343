namespace Alan.CodeAnalysis.Binding;

/// <summary>The search of a graph that is given by its edges alone.</summary>
internal static class Reachability
{
    /// <summary>Each node that some starts lead to, those included, once and the nearest first.</summary>
    public static IEnumerable<T> Reach<T>(IEnumerable<T> starts, Func<T, IEnumerable<T>> next)
    {
        var seen = new HashSet<T>();
        var pending = new Queue<T>(starts);
        while (pending.TryDequeue(out var node))
        {
            var isNew = seen.Add(node);
            if (!isNew)
                continue;

            yield return node;
            foreach (var successor in next(node))
                pending.Enqueue(successor);
        }
    }
}
