using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The indentation of nodes. Moving all the lines of a node alike keeps the blocks that layout gives it.</summary>
internal static class Margins
{
    /// <summary>The blanks that start the line of a node's first token. Only a token that starts a line is parsed with any.</summary>
    public static string Of(GreenNode node)
    {
        var line = node.FirstToken().Leading.Reverse().TakeWhile(piece => !piece.IsLineEnd).Reverse();
        return string.Concat(line.TakeWhile(piece => piece.Kind == TriviaKind.Whitespace).Select(piece => piece.Text));
    }

    /// <summary>A copy that starts at another margin.</summary>
    public static GreenNode Move(GreenNode node, string margin)
    {
        var old = Of(node);
        if (old == margin)
            return node;

        var startsLine = true;
        return node.WithTokens(token =>
        {
            if (token.FullWidth == 0)
                return token;

            var moved = token.WithLeading(Move(token.Leading, startsLine, old, margin));
            startsLine = token.Trailing.EndsLine();
            return moved;
        });
    }

    private static List<SyntaxTrivia> Move(ImmutableArray<SyntaxTrivia> leading, bool startsLine, string old, string margin)
    {
        var moved = new List<SyntaxTrivia>();
        var blanks = "";
        void Indent()
        {
            var shifted = margin + (blanks.StartsWith(old, StringComparison.Ordinal) ? blanks[old.Length..] : "");
            if (startsLine && shifted.Length > 0)
                moved.Add(new(TriviaKind.Whitespace, shifted));
        }

        foreach (var piece in leading)
        {
            if (startsLine && piece.Kind == TriviaKind.Whitespace)
            {
                blanks += piece.Text;
                continue;
            }

            if (!piece.IsLineEnd)
                Indent();
            moved.Add(piece);
            startsLine = piece.IsLineEnd;
            blanks = "";
        }

        Indent();
        return moved;
    }
}
