namespace Alan.CodeAnalysis.Syntax;

/// <summary>Holds the items, and any separators, behind a <see cref="SyntaxList{T}"/>.</summary>
internal sealed class ListNode(GreenBranch green, SyntaxNode parent, int position) : SyntaxNode(green, parent, position)
{
    internal override Grammar Grammar => Parent!.Grammar;

    /// <summary>The green list of some items that have no separators.</summary>
    public static GreenBranch Of(IEnumerable<SyntaxNode> items) => new(CommonKind.List, [.. items.Select(item => item.Green)]);

    /// <summary>
    /// The green list of some items, with a separator between each two. To keep the comments on separators, an item is
    /// followed by the one that followed it in its own list; else by the one at that place in the list that is being
    /// replaced; else by a plain one. None is used twice.
    /// </summary>
    public static GreenBranch Of(IEnumerable<SyntaxNode> items, GreenToken plain, IEnumerable<SyntaxToken> replaced)
    {
        SyntaxNode[] all = [.. items];
        var separators = new GreenToken?[Math.Max(all.Length - 1, 0)];
        var following = SeparatorsAfter(all, plain.Kind);
        var used = new HashSet<SyntaxToken>();
        for (var i = 0; i < separators.Length; i++)
        {
            if (!following.TryGetValue(all[i], out var separator) || used.Contains(separator))
                continue;
            separators[i] = separator.Green;
            used.Add(separator);
        }

        foreach (var (i, separator) in replaced.Take(separators.Length).Index())
        {
            if (!used.Contains(separator) && !separator.IsMissing)
                separators[i] ??= separator.Green;
        }

        var slots = new List<GreenNode?>();
        foreach (var (i, item) in all.Index())
        {
            if (i > 0)
                slots.Add(separators[i - 1] ?? plain);
            slots.Add(item.Green);
        }

        return new(CommonKind.List, [.. slots]);
    }

    // For each item of the lists that these come from, the written separator that follows it there.
    private static Dictionary<SyntaxNode, SyntaxToken> SeparatorsAfter(SyntaxNode[] items, int kind)
    {
        var separators = new Dictionary<SyntaxNode, SyntaxToken>();
        foreach (var parent in items.Select(item => item.Parent).OfType<SyntaxNode>().Distinct())
        {
            var children = parent.ChildNodesAndTokens();
            foreach (var (child, next) in children.Zip(children.Skip(1)))
            {
                if (child.Node is { } item && next.Token.RawKind == kind && !next.Token.IsMissing)
                    separators.Add(item, next.Token);
            }
        }

        return separators;
    }
}
