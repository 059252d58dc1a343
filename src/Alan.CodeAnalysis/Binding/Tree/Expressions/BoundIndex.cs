using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>An element of an array.</summary>
public sealed class BoundIndex : BoundExpression
{
    internal BoundIndex(SyntaxNode syntax, BoundExpression array, BoundExpression index)
        : base(syntax, array.Type.Element!, array.ChangesState || index.ChangesState)
    {
        Array = array;
        Index = index;
    }

    /// <summary>The array, which is a place.</summary>
    public BoundExpression Array { get; }

    /// <summary>The index.</summary>
    public BoundExpression Index { get; }

    /// <inheritdoc/>
    public override bool IsPlace => true;

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Array, Index];

    internal override void Accept(BoundTreeWalker walker) => walker.VisitIndex(this);
}
