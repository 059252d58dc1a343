using System.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Binding;

/// <summary>
/// Walks a routine in the order of evaluation, knowing at each point whether control can be there and which
/// variables are surely assigned. Subclasses say what reads, writes and calls mean to them.
/// </summary>
internal abstract class FlowAnalysis
{
    private Dictionary<LabelSymbol, AssignedSet.Snapshot?> _jumps = [];

    protected AssignedSet State { get; private set; } = new();

    protected RoutineSymbol Routine { get; private set; } = null!;

    /// <summary>
    /// Whether the state may lack variables that are assigned, since the walk came to a label only by a jump backwards.
    /// </summary>
    protected bool IsGuessing { get; private set; }

    protected abstract void OnRead(BoundVariable use);

    protected virtual void OnWrite(VariableSymbol variable) => State.Add(variable);

    /// <summary>Called when a variable's address is taken or passed.</summary>
    protected virtual void OnExposed(VariableSymbol variable)
    {
    }

    /// <summary>Called after the arguments have been walked.</summary>
    protected virtual void OnCall(BoundCall call)
    {
    }

    protected virtual void OnStatement(BoundStatement statement)
    {
    }

    protected void Walk(BoundRoutine routine)
    {
        State = new();
        Routine = routine.Symbol;
        IsGuessing = false;
        _jumps = _jumps.Emptied();
        foreach (var parameter in routine.Symbol.Parameters)
            State.Add(parameter);
        Walk(routine.Body);
    }

    private void Walk(BoundStatement statement)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.Continue(Walk, statement);
            return;
        }

        if (statement is not (BoundBlock or BoundLabeled))
            OnStatement(statement);
        switch (statement)
        {
            case BoundBlock block:
                foreach (var inner in block.Statements)
                    Walk(inner);
                break;
            case BoundAssignment assignment:
                WalkAssignment(assignment.Target, assignment.Value);
                break;
            case BoundExpressionStatement evaluation:
                Walk(evaluation.Expression);
                break;
            case BoundAssert assertion:
                Walk(assertion.Condition);
                if (assertion.Condition is BoundLiteral { Value: false })
                    State.MarkUnreachable();
                break;
            case BoundIf choice:
                WalkIf(choice);
                break;
            case BoundLoop loop:
                WalkLoop(loop);
                break;
            case BoundFor loop:
                WalkFor(loop);
                break;
            case BoundGoto jump:
                Walk(jump.Condition);
                JumpTo(jump.Label);
                if (jump.Condition is null)
                    State.MarkUnreachable();
                break;
            case BoundLabeled labeled:
                WalkLabeled(labeled);
                break;
            case BoundReturn exit:
                Walk(exit.Value);
                OnReturn();
                break;
            case BoundTry attempt:
                WalkTry(attempt);
                break;
            default:
                throw new UnreachableException($"No rule gives the flow through a {statement.GetType().Name}.");
        }
    }

    protected virtual void OnReturn() => State.MarkUnreachable();

    private void WalkAssignment(BoundExpression target, BoundExpression? value)
    {
        if (target is not BoundVariable)
            Walk(target);
        Walk(value);
        if (target is BoundVariable { Variable: var variable })
            OnWrite(variable);
    }

    private void WalkIf(BoundIf choice)
    {
        AssignedSet.Snapshot? ends = null;
        foreach (var (condition, body) in choice.Clauses)
        {
            Walk(condition);
            var skipped = State.Save();
            Walk(body);
            ends = State.JoinedWith(ends);
            State.Restore(skipped);
        }

        if (choice.Else is not null)
            Walk(choice.Else);
        State.Join(ends);
    }

    private void WalkTry(BoundTry attempt) => Either(() => Walk(attempt.Body), () => Walk(attempt.Handler));

    private void WalkLabeled(BoundLabeled labeled)
    {
        Arrive(labeled.Label);

        // A jump further down may come back to a label of the text, with who knows what assigned.
        if (labeled.Label.Location is not null && !State.IsReachable)
        {
            IsGuessing = true;
            State.AssumeReachable();
        }

        Walk(labeled.Statement);
    }

    // One round is enough: going round again can only add assignments.
    private void WalkLoop(BoundLoop loop)
    {
        var mayEndAtTop = loop.While is not (null or BoundLiteral { Value: true });
        var mayEndAtBottom = loop.Until is not (null or BoundLiteral { Value: false });

        Walk(loop.While);
        if (mayEndAtTop)
            JumpTo(loop.Labels.Break);
        Walk(loop.Body);
        Arrive(loop.Labels.Continue);
        Walk(loop.Until);
        if (!mayEndAtBottom)
            State.MarkUnreachable();
        Arrive(loop.Labels.Break);
    }

    private void WalkFor(BoundFor loop)
    {
        Walk(loop.First);
        Walk(loop.Last);
        if (!SurelyRuns(loop))
            JumpTo(loop.Labels.Break);
        WalkAssignment(loop.Index, value: null);
        Walk(loop.Body);
        Arrive(loop.Labels.Continue);
        Arrive(loop.Labels.Break);
    }

    internal static bool SurelyRuns(BoundFor loop)
    {
        if (loop.First is not BoundLiteral { Value: int first } || loop.Last is not BoundLiteral { Value: int last })
            return false;
        return loop.IsDecreasing ? first >= last : first <= last;
    }

    private void JumpTo(LabelSymbol label) => _jumps[label] = State.JoinedWith(_jumps.GetValueOrDefault(label));

    private void Arrive(LabelSymbol label) => State.Join(_jumps.GetValueOrDefault(label));

    private void Either(Action first, Action second)
    {
        var before = State.Save();
        first();
        var afterFirst = State.Save();
        State.Restore(before);
        second();
        State.Join(afterFirst);
    }

    private void Walk(BoundExpression? expression)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.Continue(Walk, expression);
            return;
        }

        switch (expression)
        {
            case null or BoundLiteral:
                break;
            case BoundVariable use:
                OnRead(use);
                break;
            case BoundBinary binary:
                Walk(binary.Left);
                var afterLeft = State.Save();
                Walk(binary.Right);
                if (binary.ShortCircuits)
                    State.Restore(afterLeft);
                break;
            case BoundUnary { Operator: UnaryOperator.AddressOf, Operand: BoundVariable use }:
                OnExposed(use.Variable);
                break;
            case BoundIndex element:
                Walk(element.Array);
                Walk(element.Index);
                break;
            case BoundCall call:
                WalkCall(call);
                break;
            case BoundConditional choice:
                WalkConditional(choice);
                break;
            default:
                foreach (var child in expression.Children)
                {
                    if (child is BoundStatement statement)
                        Walk(statement);
                    else
                        Walk((BoundExpression)child);
                }

                if (expression is BoundUnary { Operand: BoundVariable changed } unary && unary.Operator.ChangesOperand())
                    OnWrite(changed.Variable);
                break;
        }
    }

    private void WalkConditional(BoundConditional choice)
    {
        Walk(choice.Condition);
        Either(() => Walk(choice.WhenTrue), () => Walk(choice.WhenFalse));
    }

    private void WalkCall(BoundCall call)
    {
        for (var i = 0; i < call.Arguments.Length; i++)
        {
            if (call.Routine.Parameters[i].Mode != PassingMode.Value && call.Arguments[i] is BoundVariable use)
                OnExposed(use.Variable);
            else
                Walk(call.Arguments[i]);
        }

        OnCall(call);
    }
}
