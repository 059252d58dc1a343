using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed class ZenoStyle : Style
{
    public override Placement Place(SyntaxNode parent, SyntaxElement child) =>
        parent is BlockSyntax ? Placement.Indented
        : parent is CompilationUnitSyntax || child.Node is ClauseSyntax or ElseClauseSyntax
            || child.Token.Text is "end" or "until" or "catch"
            ? Placement.OwnLine
        : Placement.Inline;

    public override bool IsSpaced(SyntaxToken left, SyntaxToken right) =>
        left.Text is not ("..." or "array") && right is not ({ Text: "..." } or { Parent: PointerTypeSyntax })
            && base.IsSpaced(left, right);
}
