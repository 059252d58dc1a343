using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Alan;

internal sealed class AlanStyle : Style
{
    public override Placement Place(SyntaxNode parent, SyntaxElement child) => (parent, child.Node) switch
    {
        (FunctionSyntax, DeclarationSyntax) => Placement.Indented,
        (FunctionSyntax, BlockSyntax) => Placement.OwnLine,
        (BlockSyntax, StatementSyntax) => Placement.Indented,
        (BlockSyntax, null) when child.Token.Kind() == AlanSyntaxKind.CloseBraceToken => Placement.OwnLine,
        (IfStatementSyntax { Body: not BlockSyntax }, ElseClauseSyntax) => Placement.OwnLine,
        (ElseClauseSyntax, IfStatementSyntax) => Placement.Inline,
        (_, StatementSyntax and not BlockSyntax) => Placement.Indented,
        _ => Placement.Inline,
    };

    public override bool IsSpaced(SyntaxToken left, SyntaxToken right)
    {
        var opensParameters = right.Parent is FunctionSyntax && right.Kind() == AlanSyntaxKind.OpenParenToken;
        return opensParameters || base.IsSpaced(left, right);
    }
}
