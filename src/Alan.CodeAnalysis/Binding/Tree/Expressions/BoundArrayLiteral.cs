using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>An array made of its elements.</summary>
public sealed class BoundArrayLiteral : BoundExpression
{
    internal BoundArrayLiteral(SyntaxNode syntax, TypeSymbol type, ImmutableArray<BoundExpression> elements)
        : base(syntax, type, elements.Any(element => element.ChangesState)) => Elements = elements;

    /// <summary>The elements, in order.</summary>
    public ImmutableArray<BoundExpression> Elements { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => Elements;

    internal override void Accept(BoundTreeWalker walker) => walker.VisitArrayLiteral(this);
}
