using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

internal sealed class SimpLanPlusEditRules : EditRules
{
    protected override Grammar Grammar => SimpLanPlusGrammar.Instance;

    protected override bool ComparisonsChain => true;

    protected override int InfixPrecedence(int token) => SimpLanPlusParser.InfixPrecedence((SimpLanPlusSyntaxKind)token);

    protected override GreenNode Bracket(GreenNode expression) =>
        Parenthesize(expression, (int)SimpLanPlusSyntaxKind.ParenthesizedExpression);
}
