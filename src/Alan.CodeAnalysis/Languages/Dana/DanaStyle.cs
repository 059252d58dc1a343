using Alan.CodeAnalysis.Syntax;
using static Alan.CodeAnalysis.Languages.Dana.DanaSyntaxKind;

namespace Alan.CodeAnalysis.Languages.Dana;

/// <summary>
/// Every guide starts a line and its block is one level further in, so the layout rule gives the same blocks again.
/// </summary>
internal sealed class DanaStyle : Style
{
    public override Placement Place(SyntaxNode parent, SyntaxElement child) => (parent, child.Node) switch
    {
        (DefinitionSyntax, DeclarationSyntax) => Placement.Indented,
        (BlockSyntax, StatementSyntax) => Placement.Indented,
        (BlockSyntax { Parent: DefinitionSyntax }, null) => Placement.OwnLine,
        (BlockSyntax, null) when child.Token.Kind() == EndKeyword => Placement.OwnLine,
        (IfStatementSyntax, _) => Placement.OwnLine,
        _ => Placement.Inline,
    };

    public override bool IsSpaced(SyntaxToken left, SyntaxToken right) => (left.Kind(), right.Kind()) switch
    {
        (_, ColonToken) or (CloseBracketToken, OpenBracketToken) => false,
        _ => base.IsSpaced(left, right),
    };
}
