using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed class ZenoEditRules : EditRules
{
    protected override Grammar Grammar => ZenoGrammar.Instance;

    // Only a name, an element and what is in parentheses can be indexed: `@p[1]` is `@(p[1])`.
    public override void Fit(int kind, GreenNode?[] slots)
    {
        base.Fit(kind, slots);
        if (kind == (int)ZenoSyntaxKind.IndexExpression && !CanBeIndexed((ZenoSyntaxKind)slots[0]!.Kind))
            slots[0] = Bracket(slots[0]!);
    }

    protected override int InfixPrecedence(int token) => ZenoParser.InfixPrecedence((ZenoSyntaxKind)token);

    protected override int PrefixPrecedence(int token) =>
        token == (int)ZenoSyntaxKind.NotKeyword ? Precedence.Comparison : Precedence.Prefix;

    protected override GreenNode Bracket(GreenNode expression) =>
        Parenthesize(expression, (int)ZenoSyntaxKind.ParenthesizedExpression);

    private static bool CanBeIndexed(ZenoSyntaxKind kind) =>
        kind is ZenoSyntaxKind.NameExpression or ZenoSyntaxKind.IndexExpression or ZenoSyntaxKind.ParenthesizedExpression;
}
