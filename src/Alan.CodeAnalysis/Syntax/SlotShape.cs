namespace Alan.CodeAnalysis.Syntax;

/// <summary>What one slot of a node may hold: a node or token of some kinds, a list of such nodes, or perhaps nothing.</summary>
internal readonly record struct SlotShape(int[] Kinds, bool IsOptional = false, bool IsList = false)
{
    public bool Admits(GreenNode? slot)
    {
        var kinds = Kinds;
        return slot is null ? IsOptional
            : IsList ? slot is GreenBranch { Kind: CommonKind.List } list
                && list.Slots.OfType<GreenBranch>().All(item => kinds.Contains(item.Kind))
            : kinds.Contains(slot.Kind);
    }
}
