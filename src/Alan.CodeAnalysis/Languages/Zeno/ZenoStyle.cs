using Alan.CodeAnalysis.Syntax;
using static Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed class ZenoStyle : Style
{
    public override Placement Place(SyntaxNode parent, SyntaxElement child) => (parent, child.Node) switch
    {
        (BlockSyntax, _) => Placement.Indented,
        (CompilationUnitSyntax, _) => Placement.OwnLine,
        (_, ClauseSyntax or ElseClauseSyntax) => Placement.OwnLine,
        (_, null) when child.Token.Kind() is EndKeyword or UntilKeyword or CatchKeyword => Placement.OwnLine,
        _ => Placement.Inline,
    };

    public override bool IsSpaced(SyntaxToken left, SyntaxToken right) => (left.Kind(), right.Kind()) switch
    {
        (DotDotDotToken, _) or (_, DotDotDotToken) => false,
        (ArrayKeyword, _) => false,
        (_, AtToken) when right.Parent is PointerTypeSyntax => false,
        _ => base.IsSpaced(left, right),
    };
}
