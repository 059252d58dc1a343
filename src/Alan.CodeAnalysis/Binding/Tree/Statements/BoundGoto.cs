using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A jump: <c>goto</c>, <c>break</c>, <c>continue</c> and their like.</summary>
public sealed class BoundGoto : BoundStatement
{
    internal BoundGoto(SyntaxNode syntax, LabelSymbol label, BoundExpression? condition = null) : base(syntax)
    {
        Label = label;
        Condition = condition;
    }

    /// <summary>Where it goes.</summary>
    public LabelSymbol Label { get; }

    /// <summary>What must hold for it to jump; null if it always does.</summary>
    public BoundExpression? Condition { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => Present(Condition);

    internal override void Accept(BoundTreeWalker walker) => walker.VisitGoto(this);
}
