using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Dana;

/// <summary>
/// Every guide starts a line and its block is one level further in, so the layout rule gives the same blocks again.
/// </summary>
internal sealed class DanaStyle : Style
{
    public override Placement Place(SyntaxNode parent, SyntaxElement child) => (parent, child.Node) switch
    {
        (DefinitionSyntax, DeclarationSyntax) or (BlockSyntax, StatementSyntax) => Placement.Indented,
        (IfStatementSyntax, _) or (BlockSyntax { Parent: DefinitionSyntax }, null) => Placement.OwnLine,
        (BlockSyntax, null) when child.Token.Text == "end" => Placement.OwnLine,
        _ => Placement.Inline,
    };

    public override bool IsSpaced(SyntaxToken left, SyntaxToken right) =>
        (left.Text, right.Text) is not ((_, ":") or ("]", "[")) && base.IsSpaced(left, right);
}
