using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Keeps the parts of a new node apart, so that the lexer finds the same tokens in its text.</summary>
/// <remarks><code>
/// else    x           →   else x
/// a -     -b          →   a - -b
/// a -- note    + b    →   a -- note
///                         + b
/// </code></remarks>
internal static class Seams
{
    public static void Separate(Grammar grammar, GreenNode?[] slots)
    {
        int? previous = null;
        for (var slot = 0; slot < slots.Length; slot++)
        {
            if (slots[slot] is GreenBranch { Kind: CommonKind.List } list)
                slots[slot] = Separate(grammar, list);
            if (slots[slot] is not { Width: > 0 } part)
                continue;

            if (previous is { } left && GapBetween(grammar, slots[left]!, part) is { } gap)
                slots[left] = slots[left]!.WithLastToken(last => last.WithTrailing(last.Trailing.Add(gap)));
            previous = slot;
        }
    }

    private static GreenBranch Separate(Grammar grammar, GreenBranch list)
    {
        GreenNode?[] items = [.. list.Slots];
        Separate(grammar, items);
        return items.SequenceEqual(list.Slots) ? list : new(CommonKind.List, items);
    }

    private static SyntaxTrivia? GapBetween(Grammar grammar, GreenNode left, GreenNode right)
    {
        var last = left.LastToken();
        if (last.Trailing.EndsInComment())
            return SyntaxTrivia.LineFeed;
        return last.Trailing.IsEmpty && WouldJoin(grammar, last, right.FirstToken()) ? SyntaxTrivia.Space : null;
    }

    private static bool WouldJoin(Grammar grammar, GreenToken left, GreenToken right)
    {
        var lexed = new Lexer(grammar, SourceText.From(left.Text + right.ToFullString())).Next().Token;
        return lexed.Text != left.Text || lexed.LeadingWidth > 0 || lexed.ContainsErrors;
    }
}
