using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Cimple;

internal sealed partial class CimpleGrammar
{
    public override LexicalRules Lexical { get; } = new()
    {
        BlockComment = ("#", "#"),
        MaxNameLength = 30,
        LetterMayFollowNumber = false,
        Slips = [("==", "="), ("!=", "<>"), ("&&", "and"), ("||", "or")],
    };

    public override Style Style { get; } = new CimpleStyle();

    public override EditRules EditRules { get; } = new CimpleEditRules();

    public override NodeRole RoleOf(int kind) => (CimpleSyntaxKind)kind switch
    {
        CimpleSyntaxKind.CallStatement => NodeRole.CallWrapper,
        CimpleSyntaxKind.ParenthesizedExpression or CimpleSyntaxKind.BracketedCondition => NodeRole.Grouping,
        CimpleSyntaxKind.UnaryExpression => NodeRole.Prefix,
        CimpleSyntaxKind.BinaryExpression => NodeRole.Infix,
        _ => NodeRole.None,
    };

    public override SyntaxTree Parse(SourceText text, ParseGoal goal, ReusableNodes? reusable, CancellationToken cancellationToken) =>
        new CimpleParser(text, reusable, cancellationToken).Parse(goal);
}
