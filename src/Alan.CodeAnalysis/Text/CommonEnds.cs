namespace Alan.CodeAnalysis.Text;

/// <summary>How many items two sequences share at their starts, and how many of the rest at their ends.</summary>
internal readonly record struct CommonEnds(int Head, int Tail)
{
    public static CommonEnds Of<T>(ReadOnlySpan<T> before, ReadOnlySpan<T> after) where T : IEquatable<T>
    {
        var head = before.CommonPrefixLength(after);
        var longestTail = Math.Min(before.Length, after.Length) - head;
        var tail = 0;
        while (tail < longestTail && before[^(tail + 1)].Equals(after[^(tail + 1)]))
            tail++;
        return new(head, tail);
    }
}
