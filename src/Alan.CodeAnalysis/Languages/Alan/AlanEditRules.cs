using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Alan;

internal sealed class AlanEditRules : EditRules
{
    protected override Grammar Grammar => AlanGrammar.Instance;

    // if (a) if (b) x(); else y();     →     if (a) { if (b) x(); } else y();
    public override void Fit(int kind, GreenNode?[] slots)
    {
        base.Fit(kind, slots);
        if (kind == (int)AlanSyntaxKind.IfStatement && slots is [.., GreenBranch body, not null] && WouldTakeElse(body))
            slots[^2] = Wrap(body, Block);
    }

    protected override int InfixPrecedence(int token) => AlanParser.InfixPrecedence((AlanSyntaxKind)token);

    protected override int PrefixPrecedence(int token) =>
        token == (int)AlanSyntaxKind.BangToken ? Precedence.Comparison : Precedence.Prefix;

    protected override GreenNode Bracket(GreenNode expression) =>
        Parenthesize(expression, (int)AlanSyntaxKind.ParenthesizedExpression);

    private static bool WouldTakeElse(GreenBranch statement)
    {
        // An `else` clause, a loop and an `if` with an `else` each end in the next node to look at.
        var last = statement;
        while (last.Slots[^1] is GreenBranch inner)
            last = inner;
        return last.Kind == (int)AlanSyntaxKind.IfStatement;
    }

    private GreenBranch Block(GreenNode statement) =>
        new((int)AlanSyntaxKind.Block, [Symbol("{"), new GreenBranch(CommonKind.List, [statement]), Symbol("}")]);
}
