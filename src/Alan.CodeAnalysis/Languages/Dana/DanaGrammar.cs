using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Dana;

internal sealed partial class DanaGrammar
{
    public override LexicalRules Lexical { get; } = new()
    {
        LineComment = "#",
        BlockComment = ("(*", "*)"),
        NamesHaveUnderscores = true,
        Escapes = "ntr0\\'\"x",
        LiteralsHoldControlCharacters = true,
        Slips = [("==", "="), ("!=", "<>"), ("&&", "and"), ("||", "or")],
    };

    public override Style Style { get; } = new DanaStyle();

    public override EditRules EditRules { get; } = new DanaEditRules();

    public override NodeRole RoleOf(int kind) => (DanaSyntaxKind)kind switch
    {
        DanaSyntaxKind.ParenthesizedExpression => NodeRole.Grouping,
        DanaSyntaxKind.IndexExpression => NodeRole.Indexing,
        DanaSyntaxKind.UnaryExpression => NodeRole.Prefix,
        DanaSyntaxKind.BinaryExpression => NodeRole.Infix,
        _ => NodeRole.None,
    };

    public override SyntaxTree Parse(SourceText text, ParseGoal goal, ReusableNodes? reusable, CancellationToken cancellationToken) =>
        new DanaParser(text, reusable, cancellationToken).Parse(goal);
}
