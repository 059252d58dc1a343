namespace Alan.CodeAnalysis.Syntax;

/// <summary>Finds and changes the tokens of a green node. Its first and last are those with text, if it has any.</summary>
internal static class GreenTokens
{
    public static GreenToken FirstToken(this GreenNode node) => Edge(node, FirstSlot);

    public static GreenToken LastToken(this GreenNode node) => Edge(node, LastSlot);

    public static GreenNode WithFirstToken(this GreenNode node, Func<GreenToken, GreenToken> change) => WithEdge(node, FirstSlot, change);

    public static GreenNode WithLastToken(this GreenNode node, Func<GreenToken, GreenToken> change) => WithEdge(node, LastSlot, change);

    /// <summary>A copy with other trivia around it. A node without text has no place for any.</summary>
    public static GreenNode WithExterior(this GreenNode node, IEnumerable<SyntaxTrivia> leading, IEnumerable<SyntaxTrivia> trailing)
    {
        if (node.Width == 0)
            return node;
        return node.WithFirstToken(first => first.WithLeading(leading)).WithLastToken(last => last.WithTrailing(trailing));
    }

    public static IEnumerable<GreenToken> Tokens(this GreenNode root)
    {
        var pending = new Stack<GreenNode?>([root]);
        while (pending.TryPop(out var node))
        {
            if (node is GreenToken token)
            {
                yield return token;
            }
            else if (node is GreenBranch branch)
            {
                for (var slot = branch.Slots.Length - 1; slot >= 0; slot--)
                    pending.Push(branch.Slots[slot]);
            }
        }
    }

    /// <summary>A copy with each token changed, in the order of the text.</summary>
    public static GreenNode WithTokens(this GreenNode node, Func<GreenToken, GreenToken> change)
    {
        if (StackGuard.IsLow)
            return StackGuard.Continue(node.WithTokens, change);
        if (node is not GreenBranch branch)
            return change((GreenToken)node);
        return new GreenBranch(branch.Kind, [.. branch.Slots.Select(slot => slot?.WithTokens(change))]);
    }

    private static int FirstSlot(GreenBranch branch) => Array.FindIndex(branch.Slots, slot => HoldsEdge(branch, slot));

    private static int LastSlot(GreenBranch branch) => Array.FindLastIndex(branch.Slots, slot => HoldsEdge(branch, slot));

    private static bool HoldsEdge(GreenBranch branch, GreenNode? slot) =>
        branch.Width > 0 ? slot?.Width > 0 : slot is not null && slot.Tokens().Any();

    private static GreenToken Edge(GreenNode node, Func<GreenBranch, int> slotOf)
    {
        while (node is GreenBranch branch)
            node = branch.Slots[slotOf(branch)]!;
        return (GreenToken)node;
    }

    private static GreenNode WithEdge(GreenNode node, Func<GreenBranch, int> slotOf, Func<GreenToken, GreenToken> change)
    {
        var path = new Stack<GreenBranch>();
        while (node is GreenBranch branch)
        {
            path.Push(branch);
            node = branch.Slots[slotOf(branch)]!;
        }

        node = change((GreenToken)node);
        foreach (var branch in path)
            node = new GreenBranch(branch.Kind, branch.SlotsWith(slotOf(branch), node));
        return node;
    }
}
