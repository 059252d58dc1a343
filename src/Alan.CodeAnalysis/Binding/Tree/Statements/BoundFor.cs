using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A loop over a range of integers, whose hidden counter is stored into an index at the start of each round.</summary>
public sealed class BoundFor : BoundStatement
{
    internal BoundFor(SyntaxNode syntax, BoundExpression index, BoundExpression first, BoundExpression last, bool isDecreasing,
        BoundStatement body, LoopLabels labels)
        : base(syntax)
    {
        Index = index;
        First = first;
        Last = last;
        IsDecreasing = isDecreasing;
        Body = body;
        Labels = labels;
    }

    /// <summary>The variable that receives the counter.</summary>
    public BoundExpression Index { get; }

    /// <summary>The counter's first value.</summary>
    public BoundExpression First { get; }

    /// <summary>The counter's last value.</summary>
    public BoundExpression Last { get; }

    /// <summary>Whether it counts down.</summary>
    public bool IsDecreasing { get; }

    /// <summary>The body.</summary>
    public BoundStatement Body { get; }

    /// <summary>Where jumps out of the body go.</summary>
    public LoopLabels Labels { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => [Index, First, Last, Body];

    internal override void Accept(BoundTreeWalker walker) => walker.VisitFor(this);
}
