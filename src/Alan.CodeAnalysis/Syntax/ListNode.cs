namespace Alan.CodeAnalysis.Syntax;

/// <summary>Holds the items, and any separators, behind a <see cref="SyntaxList{T}"/>.</summary>
internal sealed class ListNode(GreenBranch green, SyntaxNode parent, int position) : SyntaxNode(green, parent, position)
{
    internal override Grammar Grammar => Parent!.Grammar;

    /// <summary>The green list of some items, with a separator between each two if one is given.</summary>
    public static GreenBranch Of(IEnumerable<SyntaxNode> items, GreenToken? separator)
    {
        var slots = new List<GreenNode?>();
        foreach (var item in items)
        {
            if (separator is not null && slots.Count > 0)
                slots.Add(separator);
            slots.Add(item.Green);
        }

        return new(CommonKind.List, [.. slots]);
    }
}
