using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Stands for an expression about which an error was reported.</summary>
public sealed class BoundErrorExpression : BoundExpression
{
    internal BoundErrorExpression(SyntaxNode syntax, params IEnumerable<BoundNode> parts) : base(syntax, TypeSymbol.Error, false) =>
        Children = parts;

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children { get; }

    internal override void Accept(BoundTreeWalker walker) => walker.VisitErrorExpression(this);
}
