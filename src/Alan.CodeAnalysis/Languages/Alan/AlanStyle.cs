using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Alan;

internal sealed class AlanStyle : Style
{
    public override Placement Place(SyntaxNode parent, SyntaxElement child) => (parent, child.Node) switch
    {
        (FunctionSyntax, DeclarationSyntax) or (BlockSyntax, StatementSyntax) => Placement.Indented,
        (FunctionSyntax, BlockSyntax) or (IfStatementSyntax { Body: not BlockSyntax }, ElseClauseSyntax) => Placement.OwnLine,
        (BlockSyntax, null) when child.Token.Text == "}" => Placement.OwnLine,
        (ElseClauseSyntax, IfStatementSyntax) or (_, BlockSyntax) => Placement.Inline,
        (_, StatementSyntax) => Placement.Indented,
        _ => Placement.Inline,
    };

    public override bool IsSpaced(SyntaxToken left, SyntaxToken right) =>
        right is { Text: "(", Parent: FunctionSyntax } || base.IsSpaced(left, right);
}
