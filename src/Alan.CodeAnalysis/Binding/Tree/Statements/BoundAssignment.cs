using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>Finds a place, evaluates a value, and stores it there.</summary>
public sealed class BoundAssignment : BoundStatement
{
    internal BoundAssignment(SyntaxNode syntax, BoundExpression target, BoundExpression value) : base(syntax)
    {
        Target = target;
        Value = value;
    }

    /// <summary>The place.</summary>
    public BoundExpression Target { get; }

    /// <summary>The value.</summary>
    public BoundExpression Value { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Target, Value];

    /// <summary>
    /// Whether a call's result goes straight to the variable, with no temporary between, as in Cimple's <c>input</c>.
    /// </summary>
    internal bool IsDirect { get; init; }

    internal override void Accept(BoundTreeWalker walker) => walker.VisitAssignment(this);
}
