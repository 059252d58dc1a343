using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Statements that run in order.</summary>
public sealed class BoundBlock : BoundStatement
{
    internal BoundBlock(SyntaxNode syntax, ImmutableArray<BoundStatement> statements, ImmutableArray<VariableSymbol>? locals = null)
        : base(syntax)
    {
        Statements = statements;
        Locals = locals ?? [];
    }

    /// <summary>The variables that start again at zero each time the block is entered.</summary>
    public ImmutableArray<VariableSymbol> Locals { get; }

    /// <summary>The statements.</summary>
    public ImmutableArray<BoundStatement> Statements { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => Statements;

    internal override void Accept(BoundTreeWalker walker) => walker.VisitBlock(this);
}
