using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Alan;

internal sealed partial class AlanGrammar
{
    public override LexicalRules Lexical { get; } = new()
    {
        LineComment = "--",
        BlockComment = ("(*", "*)"),
        NamesHaveUnderscores = true,
        Escapes = "ntr0\\'\"x",
        Slips = [("&&", "&"), ("||", "|"), (":=", "="), ("<>", "!=")],
    };

    public override Style Style { get; } = new AlanStyle();

    public override EditRules EditRules { get; } = new AlanEditRules();

    public override NodeRole RoleOf(int kind) => (AlanSyntaxKind)kind switch
    {
        AlanSyntaxKind.CallStatement => NodeRole.CallWrapper,
        AlanSyntaxKind.ParenthesizedExpression => NodeRole.Grouping,
        AlanSyntaxKind.IndexExpression => NodeRole.Indexing,
        AlanSyntaxKind.UnaryExpression => NodeRole.Prefix,
        AlanSyntaxKind.BinaryExpression => NodeRole.Infix,
        _ => NodeRole.None,
    };

    public override SyntaxTree Parse(SourceText text, ParseGoal goal, ReusableNodes? reusable, CancellationToken cancellationToken) =>
        new AlanParser(text, reusable, cancellationToken).Parse(goal);
}
