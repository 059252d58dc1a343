using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

internal sealed partial class SimpLanPlusGrammar
{
    public override LexicalRules Lexical { get; } = new()
    {
        LineComment = "//",
        BlockComment = ("/*", "*/"),
        ReportsEveryCharacter = true,
        Slips = [("&", "&&"), ("|", "||"), (":=", "=")],
    };

    public override Style Style { get; } = new SimpLanPlusStyle();

    public override EditRules EditRules { get; } = new SimpLanPlusEditRules();

    public override NodeRole RoleOf(int kind) => (SimpLanPlusSyntaxKind)kind switch
    {
        SimpLanPlusSyntaxKind.CallStatement => NodeRole.CallWrapper,
        SimpLanPlusSyntaxKind.ParenthesizedExpression => NodeRole.Grouping,
        SimpLanPlusSyntaxKind.NotExpression => NodeRole.Prefix,
        SimpLanPlusSyntaxKind.BinaryExpression => NodeRole.Infix,
        _ => NodeRole.None,
    };

    public override SyntaxTree Parse(SourceText text, ParseGoal goal, ReusableNodes? reusable, CancellationToken cancellationToken) =>
        new SimpLanPlusParser(text, reusable, cancellationToken).Parse(goal);
}
