using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>A loop, with a test before each round, after each, or neither.</summary>
public sealed class BoundLoop : BoundStatement
{
    internal BoundLoop(
        SyntaxNode syntax,
        BoundExpression? whileCondition,
        BoundStatement body,
        BoundExpression? untilCondition,
        LoopLabels labels)
        : base(syntax)
    {
        While = whileCondition;
        Body = body;
        Until = untilCondition;
        Labels = labels;
    }

    /// <summary>What must hold for a round to start.</summary>
    public BoundExpression? While { get; }

    /// <summary>The body.</summary>
    public BoundStatement Body { get; }

    /// <summary>What ends the loop after a round.</summary>
    public BoundExpression? Until { get; }

    /// <summary>Where jumps out of the body go.</summary>
    public LoopLabels Labels { get; }

    /// <inheritdoc/>
    public override IEnumerable<BoundNode> Children => Present(While, Body, Until);

    internal override void Accept(BoundTreeWalker walker) => walker.VisitLoop(this);
}
