using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Dana;

internal sealed class DanaEditRules : EditRules
{
    protected override Grammar Grammar => DanaGrammar.Instance;

    // A call has a colon just if it has arguments.
    public override void Fit(int kind, GreenNode?[] slots)
    {
        base.Fit(kind, slots);
        if (kind != (int)DanaSyntaxKind.CallStatement || slots is not [GreenToken name, var colon, GreenBranch arguments])
            return;

        if (colon is null && arguments.Width > 0)
        {
            slots[0] = name.WithTrailing([]);
            slots[1] = Symbol(":").WithLeading([]);
            slots[2] = arguments.WithLastToken(last => last.WithTrailing([.. last.Trailing.WithCommentEnded(), .. name.Trailing]));
        }
        else if (colon is GreenToken spare && arguments.Width == 0)
        {
            slots[0] = name.WithTrailing([.. name.Trailing, .. spare.Leading, .. spare.Trailing]);
            slots[1] = null;
        }
    }

    protected override int InfixPrecedence(int token) => DanaParser.InfixPrecedence((DanaSyntaxKind)token);

    protected override int PrefixPrecedence(int token) =>
        token == (int)DanaSyntaxKind.NotKeyword ? Precedence.Comparison : Precedence.Prefix;

    protected override GreenNode Bracket(GreenNode expression) =>
        Parenthesize(expression, (int)DanaSyntaxKind.ParenthesizedExpression);
}
