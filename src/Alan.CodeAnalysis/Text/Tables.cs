namespace Alan.CodeAnalysis.Text;

internal static class Tables
{
    private const int LargestCleared = 256;

    /// <summary>An empty table, which is the same one if that is small. Clearing costs as much as its greatest size, each time.</summary>
    public static Dictionary<TKey, TValue> Emptied<TKey, TValue>(this Dictionary<TKey, TValue> table) where TKey : notnull
    {
        if (table.Capacity > LargestCleared)
            return [];
        table.Clear();
        return table;
    }
}
