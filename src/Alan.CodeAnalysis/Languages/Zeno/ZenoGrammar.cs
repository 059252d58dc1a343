using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed partial class ZenoGrammar
{
    public override LexicalRules Lexical { get; } = new()
    {
        LineComment = "%",
        NamesHaveUnderscores = true,
        Escapes = "ntr0\\'\"",
        LiteralsHoldControlCharacters = true,
        CharactersAreAscii = true,
        HasReals = true,
        Slips = [("==", "="), ("!=", "~="), ("<>", "~="), ("&&", "and"), ("||", "or"), ("..", "...")],
    };

    public override Style Style { get; } = new ZenoStyle();

    public override EditRules EditRules { get; } = new ZenoEditRules();

    public override NodeRole RoleOf(int kind) => (ZenoSyntaxKind)kind switch
    {
        ZenoSyntaxKind.ArgumentList => NodeRole.ArgumentList,
        ZenoSyntaxKind.ParenthesizedExpression => NodeRole.Grouping,
        ZenoSyntaxKind.IndexExpression => NodeRole.Indexing,
        ZenoSyntaxKind.UnaryExpression => NodeRole.Prefix,
        ZenoSyntaxKind.BinaryExpression => NodeRole.Infix,
        _ => NodeRole.None,
    };

    public override SyntaxTree Parse(SourceText text, ParseGoal goal, ReusableNodes? reusable, CancellationToken cancellationToken) =>
        new ZenoParser(text, reusable, cancellationToken).Parse(goal);
}
