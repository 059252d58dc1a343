namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>Finds the word that a misspelt one most likely stands for.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>The nearest candidate, the first of equals; null if none is near enough to be a slip.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > LongestCompared)
            return null;

        string? best = null;
        var limit = word.Length < 3 ? 0 : Math.Min((word.Length + 1) / 3, 3);
        foreach (var candidate in candidates)
        {
            if (candidate != word && Math.Abs(candidate.Length - word.Length) <= limit && Distance(word, candidate) is var distance
                && distance <= limit)
                (best, limit) = (candidate, distance - 1);
        }

        return best;
    }

    // Insertions, deletions, replacements and swaps of neighbours cost one each; letter case is free.
    private static int Distance(string first, string second)
    {
        var (a, b) = (first.ToUpperInvariant(), second.ToUpperInvariant());
        var width = b.Length + 1;
        Span<int> cost = stackalloc int[(a.Length + 1) * width];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                var at = i * width + j;
                cost[at] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[at - 1], cost[at - width]) + 1, cost[at - width - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[at] = Math.Min(cost[at], cost[at - 2 * width - 2] + 1);
            }
        }

        return cost[^1];
    }
}
