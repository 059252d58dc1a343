namespace Alan.CodeAnalysis.Syntax;

/// <summary>Recent small nodes, so that each <c>i</c>, <c>i + 1</c> and <c>a[i]</c> of a program is the same green node.</summary>
internal sealed class NodeCache(int textLength)
{
    /// <summary>Larger nodes seldom repeat.</summary>
    private const int MaximumSlots = 4;

    private readonly GreenBranch?[] _nodes = new GreenBranch?[GreenHash.TableSizeFor(textLength)];

    public static bool MayBeShared(GreenBranch node) => node.Slots.Length <= MaximumSlots;

    public GreenBranch FindOrCreate(int kind, ReadOnlySpan<GreenNode?> slots)
    {
        if (slots.Length > MaximumSlots)
            return new(kind, slots.ToArray());

        var hash = GreenHash.Of(kind, slots);
        ref var entry = ref _nodes[hash & (_nodes.Length - 1)];
        if (entry is null || entry.Hash != hash || !Has(entry, kind, slots))
            entry = new(kind, slots.ToArray()) { Hash = hash };
        return entry;
    }

    private static bool Has(GreenBranch node, int kind, ReadOnlySpan<GreenNode?> slots)
    {
        if (node.Kind != kind || node.Slots.Length != slots.Length)
            return false;
        for (var slot = 0; slot < slots.Length; slot++)
        {
            if (node.Slots[slot] != slots[slot])
                return false;
        }

        return true;
    }
}
