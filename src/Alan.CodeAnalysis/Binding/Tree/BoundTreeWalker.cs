using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

/// <summary>
/// Visits a bound tree of any language in the order of evaluation, with a method for each type of node. An override calls its base
/// to go on below the node.
/// </summary>
public abstract class BoundTreeWalker
{
    /// <summary>Visits all routines, each after those nested in it.</summary>
    public void VisitProgram(BoundProgram program)
    {
        ArgumentNullException.ThrowIfNull(program);
        foreach (var routine in program.Routines)
            Visit(routine);
    }

    /// <summary>Calls the method for the node's type. Null, as for a part that is absent, is passed over.</summary>
    public virtual void Visit(BoundNode? node)
    {
        if (StackGuard.IsLow)
            StackGuard.Continue(() => node?.Accept(this));
        else
            node?.Accept(this);
    }

    /// <summary>Called for each <see cref="BoundRoutine"/>.</summary>
    public virtual void VisitRoutine(BoundRoutine node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundAssert"/>.</summary>
    public virtual void VisitAssert(BoundAssert node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundAssignment"/>.</summary>
    public virtual void VisitAssignment(BoundAssignment node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundBlock"/>.</summary>
    public virtual void VisitBlock(BoundBlock node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundExpressionStatement"/>.</summary>
    public virtual void VisitExpressionStatement(BoundExpressionStatement node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundFor"/>.</summary>
    public virtual void VisitFor(BoundFor node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundGoto"/>.</summary>
    public virtual void VisitGoto(BoundGoto node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundIf"/>.</summary>
    public virtual void VisitIf(BoundIf node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundLabeled"/>.</summary>
    public virtual void VisitLabeled(BoundLabeled node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundLoop"/>.</summary>
    public virtual void VisitLoop(BoundLoop node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundReturn"/>.</summary>
    public virtual void VisitReturn(BoundReturn node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundTry"/>.</summary>
    public virtual void VisitTry(BoundTry node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundArrayLiteral"/>.</summary>
    public virtual void VisitArrayLiteral(BoundArrayLiteral node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundBinary"/>.</summary>
    public virtual void VisitBinary(BoundBinary node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundCall"/>.</summary>
    public virtual void VisitCall(BoundCall node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundConditional"/>.</summary>
    public virtual void VisitConditional(BoundConditional node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundErrorExpression"/>.</summary>
    public virtual void VisitErrorExpression(BoundErrorExpression node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundIndex"/>.</summary>
    public virtual void VisitIndex(BoundIndex node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundLiteral"/>.</summary>
    public virtual void VisitLiteral(BoundLiteral node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundSequence"/>.</summary>
    public virtual void VisitSequence(BoundSequence node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundUnary"/>.</summary>
    public virtual void VisitUnary(BoundUnary node) => DefaultVisit(node);

    /// <summary>Called for each <see cref="BoundVariable"/>.</summary>
    public virtual void VisitVariable(BoundVariable node) => DefaultVisit(node);

    /// <summary>Visits the children of a node. Each method that is not overridden calls it.</summary>
    protected virtual void DefaultVisit(BoundNode node)
    {
        foreach (var child in node.Children)
            Visit(child);
    }
}
