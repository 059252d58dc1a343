using System.Collections.Immutable;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Runs the body of the first clause whose condition holds.</summary>
public sealed class BoundIf : BoundStatement
{
    internal BoundIf(SyntaxNode syntax, ImmutableArray<BoundClause> clauses, BoundStatement? otherwise) : base(syntax)
    {
        Clauses = clauses;
        Else = otherwise;
    }

    /// <summary>The clauses, in the order in which they are tested.</summary>
    public ImmutableArray<BoundClause> Clauses { get; }

    /// <summary>What runs if no condition holds.</summary>
    public BoundStatement? Else { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children =>
        Clauses.SelectMany(clause => Present(clause.Condition, clause.Body)).Concat(Present(Else));

    internal override void Accept(BoundTreeWalker walker) => walker.VisitIf(this);
}
