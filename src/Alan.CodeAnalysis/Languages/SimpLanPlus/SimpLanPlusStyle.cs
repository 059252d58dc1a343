using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

internal sealed class SimpLanPlusStyle : Style
{
    public override Placement Place(SyntaxNode parent, SyntaxElement child) => parent switch
    {
        BodySyntax { Parent: CompilationUnitSyntax } => Placement.OwnLine,
        BodySyntax or BranchSyntax when child.Node is not null => Placement.Indented,
        _ when child.Token.Kind() == SimpLanPlusSyntaxKind.CloseBraceToken => Placement.OwnLine,
        _ => Placement.Inline,
    };
}
