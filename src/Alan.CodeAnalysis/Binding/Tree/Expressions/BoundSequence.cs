using System.Collections.Immutable;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Statements, and then a value.</summary>
public sealed class BoundSequence : BoundExpression
{
    internal BoundSequence(SyntaxNode syntax, ImmutableArray<BoundStatement> statements, BoundExpression value)
        : base(syntax, value.Type, true)
    {
        Statements = statements;
        Value = value;
    }

    /// <summary>What runs first.</summary>
    public ImmutableArray<BoundStatement> Statements { get; }

    /// <summary>The value of the whole.</summary>
    public BoundExpression Value { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [.. Statements, Value];

    internal override void Accept(BoundTreeWalker walker) => walker.VisitSequence(this);
}
