using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A statement that jumps can go to.</summary>
public sealed class BoundLabeled : BoundStatement
{
    internal BoundLabeled(SyntaxNode syntax, LabelSymbol label, BoundStatement statement) : base(syntax)
    {
        Label = label;
        Statement = statement;
    }

    /// <summary>The label.</summary>
    public LabelSymbol Label { get; }

    /// <summary>The statement.</summary>
    public BoundStatement Statement { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Statement];

    internal override void Accept(BoundTreeWalker walker) => walker.VisitLabeled(this);
}
