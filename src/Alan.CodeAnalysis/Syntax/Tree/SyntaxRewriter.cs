namespace Alan.CodeAnalysis.Syntax;

/// <summary>Builds a changed copy of a tree, which shares all that did not change. Each language has a typed subclass.</summary>
/// <remarks>What it returns is fitted into its place as by <see cref="SyntaxEditing"/>.</remarks>
public abstract class SyntaxRewriter
{
    /// <summary>Returns what takes the place of a node; null removes a list item or an optional part.</summary>
    public virtual SyntaxNode? Visit(SyntaxNode node) => StackGuard.IsLow ? StackGuard.Continue(Dispatch, node) : Dispatch(node);

    /// <summary>Returns what takes the place of a token.</summary>
    public virtual SyntaxToken VisitToken(SyntaxToken token) => token;

    /// <summary>Returns the node with each of its children rewritten.</summary>
    /// <exception cref="InvalidOperationException">A child was replaced by something that the grammar does not allow
    /// there.</exception>
    /// <exception cref="ArgumentException">A child was replaced by syntax of another language.</exception>
    protected SyntaxNode VisitChildren(SyntaxNode node)
    {
        var slots = RewriteSlots(node);
        return slots is null ? node : node.Grammar.Revise(node, slots);
    }

    private protected virtual SyntaxNode? Dispatch(SyntaxNode node) => VisitChildren(node);

    // Null if nothing changed.
    private GreenNode?[]? RewriteSlots(SyntaxNode node)
    {
        GreenNode?[]? changed = null;
        List<(int Slot, SyntaxNode Node)>? successors = null;
        var slots = node.Green.Slots;
        var position = node.Position;
        for (var slot = 0; slot < slots.Length; slot++)
        {
            var rewritten = RewriteSlot(node, slot, position, out var successor);
            if (rewritten != slots[slot])
            {
                changed ??= [.. slots];
                changed[slot] = rewritten;
                if (successor is not null)
                    (successors ??= []).Add((slot, successor));
            }

            position += node.Green.WidthOf(slot);
        }

        if (successors is not null)
            PassOnTrivia(node, changed!, successors);
        return changed;
    }

    private GreenNode? RewriteSlot(SyntaxNode node, int slot, int position, out SyntaxNode? successor)
    {
        successor = null;
        if (node.Green.Slots[slot] is GreenToken token)
            return node.Grammar.Own(VisitToken(new(token, node.Holder, position)), nameof(node)).Green;

        var child = node.ChildAt(slot);
        if (child is ListNode list)
            return RewriteSlots(list) is { } items ? WithoutRemoved(items) : list.Green;
        if (child is not null)
            successor = node.Grammar.Own(Visit(child), nameof(node));
        return successor?.Green;
    }

    // A child that has only changed places with another takes its comments along.
    private static void PassOnTrivia(SyntaxNode node, GreenNode?[] slots, List<(int Slot, SyntaxNode Node)> successors)
    {
        var moved = successors.Select(successor => successor.Node).ToHashSet();
        foreach (var (slot, successor) in successors)
        {
            var old = node.ChildAt(slot)!;
            if (!moved.Contains(old))
                slots[slot] = Succession.InPlaceOf(old, successor);
        }
    }

    // A removed item takes one separator with it, so a separator stays only between two items.
    private static GreenBranch WithoutRemoved(GreenNode?[] slots)
    {
        var kept = new List<GreenNode?>();
        foreach (var slot in slots)
        {
            var followsItem = kept is [.., GreenBranch];
            if (slot is GreenBranch || (slot is GreenToken && followsItem))
                kept.Add(slot);
        }

        if (kept is [.., GreenToken])
            kept.RemoveAt(kept.Count - 1);
        return new(CommonKind.List, [.. kept]);
    }
}
