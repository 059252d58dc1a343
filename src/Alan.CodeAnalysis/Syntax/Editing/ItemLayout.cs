namespace Alan.CodeAnalysis.Syntax;

/// <summary>Lays new items out like their neighbours, in a list that has no separators.</summary>
internal static class ItemLayout
{
    /// <summary>A list with more items, which go before or after the one at an index.</summary>
    public static GreenBranch Insert(GreenBranch list, int index, bool isAfter, IEnumerable<GreenNode> items)
    {
        var model = list.Slots[index]!;
        var place = isAfter ? index + 1 : index;
        var laidOut = list.Slots[..place].ToList();
        foreach (var item in items)
            Append(laidOut, item, model);
        return new(CommonKind.List, [.. laidOut, .. list.Slots[place..]]);
    }

    /// <summary>The list that takes the place of another. An item that has trivia of its own stays as it is.</summary>
    public static GreenBranch Replace(GreenBranch old, IEnumerable<SyntaxNode> items)
    {
        var known = old.Slots.ToHashSet();
        var laidOut = new List<GreenNode?>();
        foreach (var item in items.Select(item => item.Green))
        {
            var isNewAndBare = item.FullWidth == item.Width && !known.Contains(item);
            if (isNewAndBare && old.Slots is [{ } model, ..])
                Append(laidOut, item, model);
            else
                laidOut.Add(item);
        }

        return new(CommonKind.List, [.. laidOut]);
    }

    private static void Append(List<GreenNode?> items, GreenNode item, GreenNode model)
    {
        if (item.Width == 0 || model.Width == 0)
        {
            items.Add(item);
            return;
        }

        var margin = Margins.Of(model);
        var trailing = model.LastToken().Trailing;
        var hasOwnLine = margin.Length > 0 || trailing.EndsLine();
        var lineEnd = trailing.EndsLine() ? trailing[^1] : SyntaxTrivia.LineFeed;
        GreenNode End(GreenNode node) => hasOwnLine ? EndLine(node, lineEnd) : EndWithSpace(node);

        if (items is [.., { Width: > 0 } previous])
            items[^1] = End(previous);
        items.Add(End(hasOwnLine ? Margins.Move(item, margin) : item));
    }

    private static GreenNode EndWithSpace(GreenNode item) =>
        item.TrailingWidth > 0 ? item : item.WithLastToken(last => last.WithTrailing([SyntaxTrivia.Space]));

    private static GreenNode EndLine(GreenNode item, SyntaxTrivia lineEnd)
    {
        var trailing = item.LastToken().Trailing;
        if (trailing.EndsLine())
            return item;
        return item.WithLastToken(last => last.WithTrailing(trailing.IsBlank() ? [lineEnd] : trailing.Add(lineEnd)));
    }
}
