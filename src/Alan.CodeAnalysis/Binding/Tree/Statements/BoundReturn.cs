using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Leaves the routine.</summary>
public sealed class BoundReturn : BoundStatement
{
    internal BoundReturn(SyntaxNode syntax, BoundExpression? value) : base(syntax) => Value = value;

    /// <summary>The result; null in a procedure.</summary>
    public BoundExpression? Value { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => Present(Value);

    internal override void Accept(BoundTreeWalker walker) => walker.VisitReturn(this);
}
