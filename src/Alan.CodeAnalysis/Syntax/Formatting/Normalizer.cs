using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>Gives the tokens of a node the trivia that they have in its formatted text. The nodes stay as they were built.</summary>
internal static class Normalizer
{
    public static SyntaxNode Normalize(SyntaxNode node, LineStyle style)
    {
        var grammar = node.Grammar;
        var isProgram = grammar.GoalOf(node) == ParseGoal.Program;
        var text = new FormatWriter(node, style).Write(CancellationToken.None);
        var lexer = new Lexer(grammar, SourceText.From(isProgram ? text : text.TrimEnd('\r', '\n')));
        var green = node.Green.WithTokens(token => token.Kind == CommonKind.AutoEnd ? token : Relex(token, lexer));

        // Comments on lines after the last token have no end of the file to belong to.
        if (!isProgram && green.Width > 0)
            green = green.WithLastToken(last => last.FollowedBy(lexer.Next().Token));
        return grammar.CreateNode((GreenBranch)green, null, 0);
    }

    private static GreenToken Relex(GreenToken token, Lexer lexer)
    {
        var lexed = lexer.Next().Token;
        if (lexed.Text != token.Text)
            throw new InvalidOperationException($"The trivia before {Printable.Quote(token.Text)} is not what its kind says.");
        return lexed;
    }
}
