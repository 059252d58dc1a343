namespace Alan.CodeAnalysis.Syntax;

/// <summary>Builds a changed copy of a tree, which shares all that did not change. Each language has a typed subclass.</summary>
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
        return slots is null ? node : node.Grammar.CreateCheckedNode(node.RawKind, slots);
    }

    private protected virtual SyntaxNode? Dispatch(SyntaxNode node) => VisitChildren(node);

    // Null if nothing changed.
    private GreenNode?[]? RewriteSlots(SyntaxNode node)
    {
        GreenNode?[]? changed = null;
        var holder = node is ListNode ? node.Parent : node;
        var (slots, position) = (node.Green.Slots, node.Position);
        for (var i = 0; i < slots.Length; position += slots[i++]?.FullWidth ?? 0)
        {
            GreenNode? rewritten = node.ChildAt(i) switch
            {
                ListNode list => RewriteSlots(list) is { } items ? WithoutRemoved(items) : list.Green,
                { } child => node.Grammar.Own(Visit(child), nameof(node))?.Green,
                _ => slots[i] is GreenToken token
                    ? node.Grammar.Own(VisitToken(new(token, holder, position)), nameof(node)).Green
                    : null,
            };
            if (rewritten != slots[i])
                (changed ??= [.. slots])[i] = rewritten;
        }

        return changed;
    }

    // A removed item takes one separator with it.
    private static GreenBranch WithoutRemoved(GreenNode?[] slots)
    {
        var kept = new List<GreenNode?>();
        foreach (var slot in slots)
        {
            if (slot is GreenBranch || slot is GreenToken && kept is [.., GreenBranch])
                kept.Add(slot);
        }

        return new(CommonKind.List, kept is [.., GreenToken] ? [.. kept[..^1]] : [.. kept]);
    }
}
