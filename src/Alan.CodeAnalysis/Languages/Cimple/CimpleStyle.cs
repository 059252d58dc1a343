using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Cimple;

internal sealed class CimpleStyle : Style
{
    public override Placement Place(SyntaxNode parent, SyntaxElement child) => (parent, child.Node) switch
    {
        (BlockSyntax, DeclarationSyntax or SubprogramSyntax) => Placement.Indented,
        (BlockSyntax, null) => Placement.OwnLine,
        (BlockSyntax, BodySyntax body) when HasBraces(body) => Placement.OwnLine,
        (CaseStatementSyntax, not null) => Placement.Indented,
        (IfStatementSyntax choice, ElseClauseSyntax) when !HasBraces(choice.Body) => Placement.OwnLine,
        (BodySyntax, null) when child.Token.Kind() == CimpleSyntaxKind.CloseBraceToken => Placement.OwnLine,
        (BodySyntax body, StepSyntax step) when IsElseIf(body, step) => Placement.Inline,
        (BodySyntax, StepSyntax { Statement: not null }) => Placement.Indented,
        _ => Placement.Inline,
    };

    public override bool IsSpaced(SyntaxToken left, SyntaxToken right) =>
        left.Kind() is not (CimpleSyntaxKind.PrintKeyword or CimpleSyntaxKind.InputKeyword) && base.IsSpaced(left, right);

    private static bool HasBraces(BodySyntax body) => body.OpenBraceToken.IsPresent;

    private static bool IsElseIf(BodySyntax body, StepSyntax step) =>
        body.Parent is ElseClauseSyntax && !HasBraces(body) && step.Statement is IfStatementSyntax;
}
