namespace Alan.CodeAnalysis.Syntax;

/// <summary>What one slot of a node may hold: a node or token of some kinds, a list of such nodes, or perhaps nothing.</summary>
internal readonly record struct SlotShape(int[] Kinds, bool IsOptional = false, bool IsList = false, int? Separator = null)
{
    public bool Admits(GreenNode? slot)
    {
        if (slot is null)
            return IsOptional;
        if (!IsList)
            return Kinds.Contains(slot.Kind);
        return slot is GreenBranch { Kind: CommonKind.List } list && list.Slots.OfType<GreenBranch>().All(AdmitsItem);
    }

    /// <summary>What is to blame in something that it does not admit: an item of a list, or else the whole.</summary>
    public GreenNode MisfitIn(GreenNode slot) =>
        slot is GreenBranch { Kind: CommonKind.List } list ? list.Slots.OfType<GreenBranch>().First(IsMisfit) : slot;

    private bool IsMisfit(GreenBranch item) => !AdmitsItem(item);

    private bool AdmitsItem(GreenBranch item) => Kinds.Contains(item.Kind);
}
