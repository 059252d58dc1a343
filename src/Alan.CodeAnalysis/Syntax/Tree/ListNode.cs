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

    private static Dictionary<SyntaxNode, SyntaxToken> SeparatorsAfter(SyntaxNode[] items, int kind) =>
        items.Select(item => item.Parent).OfType<SyntaxNode>().Distinct()
            .SelectMany(parent => parent.ChildNodesAndTokens().Zip(parent.ChildNodesAndTokens().Skip(1)))
            .Where(pair => pair.First.Node is not null && pair.Second.Token.RawKind == kind && !pair.Second.Token.IsMissing)
            .ToDictionary(pair => pair.First.Node!, pair => pair.Second.Token);
}
