namespace Alan.Fuzzing.Generation;

/// <summary>The generator's one source of chance.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random _random = new(seed);

    public bool Chance(int percent) => _random.Next(100) < percent;

    /// <summary>Both ends are included.</summary>
    public int Between(long low, long high) => (int)_random.NextInt64(low, high + 1);

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    public T? PickOrDefault<T>(IEnumerable<T> choices) where T : class
    {
        var all = choices.ToList();
        return all.Count == 0 ? null : Pick(all);
    }

    /// <summary>Draws ways by their weights until one gives a result. One of them must always give one.</summary>
    public T Draw<T>(params ReadOnlySpan<(int Weight, Func<T?> Make)> ways) where T : class
    {
        var total = 0;
        foreach (var way in ways)
            total += way.Weight;

        while (true)
        {
            var rest = _random.Next(total);
            var index = 0;
            while (rest >= ways[index].Weight)
            {
                rest -= ways[index].Weight;
                index++;
            }

            if (ways[index].Make() is { } result)
                return result;
        }
    }
}
