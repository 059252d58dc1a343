namespace Alan.CodeAnalysis.Diagnostics;

/// <summary>Finds the word that a misspelt one most likely stands for.</summary>
internal static class Spelling
{
    private const int MaxWordLength = 64;
    private const int MaxSlips = 3;

    /// <summary>The nearest candidate, the first of equals; null if none is near enough to be a slip.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > MaxWordLength)
            return null;

        // About one slip in three letters. Letter case is free.
        var limit = word.Length < 3 ? 0 : Math.Min((word.Length + 1) / 3, MaxSlips);
        string? best = null;
        foreach (var candidate in candidates)
        {
            if (candidate == word || Math.Abs(candidate.Length - word.Length) > limit)
                continue;

            var distance = Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance <= limit)
            {
                best = candidate;
                limit = distance - 1;
            }
        }

        return best;
    }

    // The optimal string alignment distance: insertions, deletions, replacements and swaps of neighbours cost one each.
    private static int Distance(string a, string b)
    {
        // The cell for i and j has the distance between the first i letters of a and the first j of b.
        var width = b.Length + 1;
        int Cell(int i, int j) => i * width + j;
        Span<int> cost = stackalloc int[(a.Length + 1) * width];
        for (var i = 0; i <= a.Length; i++)
            cost[Cell(i, 0)] = i;
        for (var j = 0; j <= b.Length; j++)
            cost[Cell(0, j)] = j;

        for (var i = 1; i <= a.Length; i++)
        {
            for (var j = 1; j <= b.Length; j++)
            {
                var insertion = cost[Cell(i, j - 1)] + 1;
                var deletion = cost[Cell(i - 1, j)] + 1;
                var replacement = cost[Cell(i - 1, j - 1)] + (a[i - 1] == b[j - 1] ? 0 : 1);
                var minimum = Math.Min(Math.Min(insertion, deletion), replacement);
                var isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                cost[Cell(i, j)] = isSwap ? Math.Min(minimum, cost[Cell(i - 2, j - 2)] + 1) : minimum;
            }
        }

        return cost[^1];
    }
}
