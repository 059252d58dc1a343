namespace Alan.CodeAnalysis.Syntax;

/// <summary>Asks a style where each part of each node goes.</summary>
internal static class Arrangement
{
    /// <summary>The last token is on a line of its own: the end of the file, or else the default token.</summary>
    public static List<PlacedToken> Of(SyntaxNode root)
    {
        var tokens = new List<PlacedToken>();
        var startsLine = true;
        var pending = new Stack<(SyntaxElement Element, int Level, Placement Placement)>();
        pending.Push((SyntaxElement.Of(root), 0, Placement.Inline));
        while (pending.TryPop(out var next))
        {
            var (element, level, placement) = next;
            if (IsInvisible(element))
                continue;

            startsLine |= placement != Placement.Inline;
            if (element.Node is not { } node)
            {
                tokens.Add(new(element.Token, level, startsLine || element.RawKind == CommonKind.EndOfFile));
                startsLine = false;
                continue;
            }

            foreach (var child in node.ChildNodesAndTokens().Reverse())
            {
                var place = root.Grammar.Style.Place(node, child);
                pending.Push((child, place == Placement.Indented ? level + 1 : level, place));
            }
        }

        if (tokens is not [.., { Token.RawKind: CommonKind.EndOfFile }])
            tokens.Add(new(default, Level: 0, StartsLine: true));
        return tokens;
    }

    // Such a part must not start a line, whatever its placement.
    private static bool IsInvisible(SyntaxElement element) => element.Node is { } node
        ? node.FullSpan.Length == 0 && node.Parent is not null
        : element.RawKind == CommonKind.AutoEnd;
}
