using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Cimple;

internal sealed class CimpleStyle : Style
{
    public override Placement Place(SyntaxNode parent, SyntaxElement child) => (parent, child.Node) switch
    {
        (BlockSyntax, DeclarationSyntax or SubprogramSyntax) or (CaseStatementSyntax, not null) => Placement.Indented,
        (BlockSyntax, null or BodySyntax { OpenBraceToken.Text: "{" }) or (
            IfStatementSyntax { Body.OpenBraceToken.Text: "" },
            ElseClauseSyntax) =>
            Placement.OwnLine,
        (BodySyntax, null) when child.Token.Text == "}" => Placement.OwnLine,
        (BodySyntax { Parent: ElseClauseSyntax, OpenBraceToken.Text: "" }, StepSyntax { Statement: IfStatementSyntax }) =>
            Placement.Inline,
        (BodySyntax, StepSyntax { Statement: not null }) => Placement.Indented,
        _ => Placement.Inline,
    };

    public override bool IsSpaced(SyntaxToken left, SyntaxToken right) =>
        left.Text is not ("print" or "input") && base.IsSpaced(left, right);
}
