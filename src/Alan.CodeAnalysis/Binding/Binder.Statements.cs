using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

// Assignments, loops, jumps and returns.
internal abstract partial class Binder
{
    protected virtual bool ArraysAreValues => false;

    protected abstract BoundStatement BindStatementCore(SyntaxNode syntax);

    protected BoundStatement BindStatement(SyntaxNode syntax)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        return StackGuard.IsLow ? StackGuard.Continue(BindStatementCore, syntax) : BindStatementCore(syntax);
    }

    protected BoundBlock BindBlock<T>(SyntaxNode syntax, SyntaxList<T> statements) where T : SyntaxNode =>
        new(syntax, statements.Map(BindStatement));

    protected BoundAssignment BindAssignment(SyntaxNode syntax, BoundExpression target, BoundExpression value)
    {
        target = RequirePlace(target, "the target of an assignment");
        if (target.Type.IsArray && !ArraysAreValues)
            target = Fail(target.Syntax, target.Syntax.Span, BindingMessages.ArrayAssignment(), target);
        return new(syntax, target, Require(value, target.Type, "the assigned value"));
    }

    protected BoundReturn BindReturn(SyntaxNode syntax, SyntaxToken keyword, SyntaxNode? valueSyntax)
    {
        var value = valueSyntax is null ? null : BindExpression(valueSyntax);
        var type = Routine.ResultType;
        if (value is null && !type.IsVoid && !type.IsError)
            Diagnostics.Report(keyword.Span, BindingMessages.ReturnNeedsValue(Routine, Describe(type)));
        else if (value is not null && type.IsVoid)
            Diagnostics.Report(keyword.Span, BindingMessages.ReturnHasValue(Routine));
        else if (value is not null)
            value = Require(value, type, "the result");
        return new(syntax, value);
    }

    /// <summary>Binds a loop's body, in which <see cref="BindLoopJump"/> finds the loop.</summary>
    protected (BoundStatement Body, LoopLabels Labels) BindLoopBody(SyntaxNode body, LabelSymbol? name = null)
    {
        var labels = new LoopLabels(new("break"), new("continue"));
        _state.Loops.Push((name, labels));
        var bound = BindStatement(body);
        _state.Loops.Pop();
        return (bound, labels);
    }

    protected BoundLoop BindWhile(SyntaxNode syntax, BoundExpression condition, SyntaxNode bodySyntax)
    {
        var (body, labels) = BindLoopBody(bodySyntax);
        return new(syntax, condition, body, untilCondition: null, labels);
    }

    /// <summary>The loops around the statement being bound, the innermost first.</summary>
    protected IEnumerable<(LabelSymbol? Name, LoopLabels Labels)> EnclosingLoops => _state.Loops;

    /// <summary>A jump out of the innermost loop, or to the end of its round.</summary>
    protected BoundStatement BindLoopJump(SyntaxNode syntax, SyntaxToken keyword, bool leaves, BoundExpression? condition = null)
    {
        if (_state.Loops.TryPeek(out var loop))
            return new BoundGoto(syntax, leaves ? loop.Labels.Break : loop.Labels.Continue, condition);

        var error = Fail(syntax, keyword.Span, BindingMessages.NotInLoop(keyword.Text), condition is null ? [] : [condition]);
        return new BoundExpressionStatement(syntax, error);
    }
}
