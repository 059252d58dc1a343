using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Cimple;

internal sealed class CimpleEditRules : EditRules
{
    protected override Grammar Grammar => CimpleGrammar.Instance;

    public override void Fit(int kind, GreenNode?[] slots)
    {
        base.Fit(kind, slots);
        if (kind == (int)CimpleSyntaxKind.Body)
            slots[1] = Separated((GreenBranch)slots[1]!);

        // A block's own braces serve its body too.
        var isBracedBlock = kind == (int)CimpleSyntaxKind.Block && slots[0] is not null;
        for (var slot = 0; slot < slots.Length && !isBracedBlock; slot++)
        {
            if (slots[slot] is GreenBranch { Kind: (int)CimpleSyntaxKind.Body, Slots: [null, GreenBranch steps, null] } body)
                slots[slot] = Delimited(body, steps);
        }
    }

    public override SyntaxNode ItemOf(SyntaxNode node) => node.Parent as StepSyntax ?? node;

    public override GreenNode AsItemBeside(SyntaxNode item, SyntaxNode node) =>
        item is StepSyntax && node is StatementSyntax ? new GreenBranch((int)CimpleSyntaxKind.Step, [node.Green, null]) : node.Green;

    protected override int InfixPrecedence(int token) => CimpleParser.InfixPrecedence((CimpleSyntaxKind)token);

    // A sign may only start a sum, and applies to all of its first term.
    protected override int PrefixPrecedence(int token) => Precedence.Sum;

    protected override int OperandPrecedence(int token) => Precedence.Product;

    protected override GreenNode Bracket(GreenNode expression) => PrecedenceOf(expression) > Precedence.Comparison
        ? Parenthesize(expression, (int)CimpleSyntaxKind.ParenthesizedExpression)
        : Wrap(expression, bare => new((int)CimpleSyntaxKind.BracketedCondition, [null, Symbol("["), bare, Symbol("]")]));

    // A step with neither a statement nor a semicolon has no text, so the parser would not find it.
    private GreenBranch Separated(GreenBranch steps)
    {
        var written = steps.Slots.Where(step => step!.Width > 0).ToList();
        return new(CommonKind.List, [.. written.SkipLast(1).Select(Terminated), .. written.TakeLast(1)]);
    }

    // A body without braces is one statement, with a semicolon of its own.
    private GreenNode Delimited(GreenBranch body, GreenBranch steps)
    {
        GreenBranch Braced(GreenNode list) => new(body.Kind, [Symbol("{"), list, Symbol("}")]);

        if (steps.Slots is [var only])
            return new GreenBranch(body.Kind, [null, new GreenBranch(CommonKind.List, [Terminated(only)]), null]);
        return steps.Width == 0 ? Braced(steps) : Wrap(steps, Braced);
    }

    private GreenNode? Terminated(GreenNode? step) => step is GreenBranch { Slots: [{ } statement, null] }
        ? Wrap(statement, bare => new(step.Kind, [bare, Symbol(";")]))
        : step;
}
