namespace Alan.CodeAnalysis.Syntax;

/// <summary>Puts nodes into the list that holds another.</summary>
internal static class Insertion
{
    public static TRoot Beside<TRoot>(TRoot root, SyntaxNode nodeInList, IEnumerable<SyntaxNode> newNodes, bool isAfter)
        where TRoot : SyntaxNode
    {
        ArgumentNullException.ThrowIfNull(nodeInList);
        ArgumentNullException.ThrowIfNull(newNodes);
        var grammar = root.Grammar;
        SyntaxNode[] nodes = [.. newNodes];
        foreach (var node in nodes)
            ArgumentNullException.ThrowIfNull(grammar.Own(node, nameof(newNodes)), nameof(newNodes));
        if (!nodeInList.IsWithin(root))
            throw new ArgumentException("The node is not in this tree.", nameof(nodeInList));

        var item = grammar.EditRules.ItemOf(nodeInList);
        if (item == root || !item.IsWithin(root) || PlaceOf(item) is not var (slot, index))
            throw new InvalidOperationException($"This {nodeInList.KindName} is not an item of a list, so nothing can stand beside it.");

        var owner = item.Parent!;
        var list = owner.ChildAt(slot)!;
        var extended = grammar.ShapeOf(owner.RawKind)[slot].Separator is { } separator
            ? Separated(list, isAfter ? index + 1 : index, nodes, grammar.CreateToken(separator))
            : ItemLayout.Insert(list.Green, index, isAfter, nodes.Select(node => grammar.EditRules.AsItemBeside(item, node)));
        var edited = root.ReplaceNodes([owner], _ => grammar.Revise(owner, owner.Green.SlotsWith(slot, extended)));
        return ReadBack.Demand(edited, root);
    }

    private static (int Slot, int Index)? PlaceOf(SyntaxNode item)
    {
        var owner = item.Parent!;
        for (var slot = 0; slot < owner.Green.Slots.Length; slot++)
        {
            var index = owner.ChildAt(slot) is ListNode list ? list.ChildNodes().ToList().IndexOf(item) : -1;
            if (index >= 0)
                return (slot, index);
        }

        return null;
    }

    private static GreenBranch Separated(SyntaxNode list, int index, SyntaxNode[] nodes, GreenToken separator)
    {
        var slots = list.Green.Slots;
        var place = 2 * index;
        if (place < slots.Length)
        {
            var inserted = nodes.SelectMany(node => new GreenNode[] { node.Green, separator });
            return new(CommonKind.List, [.. slots[..place], .. inserted, .. slots[place..]]);
        }

        // What followed the list, such as the end of a line, must follow it still.
        var after = slots[^1]!.LastToken().Trailing;
        var last = slots[^1]!.WithLastToken(token => token.WithTrailing([]));
        var added = nodes.SelectMany(node => new GreenNode[] { separator, node.Green });
        var extended = new GreenBranch(CommonKind.List, [.. slots[..^1], last, .. added]);
        return (GreenBranch)extended.WithLastToken(token => token.WithTrailing([.. token.Trailing.WithCommentEnded(), .. after]));
    }
}
