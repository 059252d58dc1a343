using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Binding;

// Calls and their arguments.
internal abstract partial class Binder
{
    protected enum CallSite
    {
        /// <summary>The routine must have no result.</summary>
        Statement,

        /// <summary>The routine must have one.</summary>
        Expression,

        /// <summary>Either will do.</summary>
        Anywhere,
    }

    /// <summary>Where in a call a reader notices that its arguments do not fit; null for at each argument.</summary>
    protected virtual int? ArgumentsNoticedAt(SyntaxNode call) => null;

    protected RoutineSymbol? ResolveRoutine(SyntaxToken name) => Names.Resolve<RoutineSymbol>(name, "a routine that can be called");

    protected BoundExpression BindCall<T>(SyntaxNode syntax, SyntaxToken name, SyntaxList<T> arguments, CallSite site) where T : SyntaxNode =>
        BindCall(syntax, name, ResolveRoutine(name), arguments.Map(BindExpression), site);

    protected BoundExpression BindCall(
        SyntaxNode syntax,
        SyntaxToken name,
        RoutineSymbol? routine,
        ImmutableArray<BoundExpression> arguments,
        CallSite site)
    {
        if (routine is null)
            return new BoundErrorExpression(syntax, arguments);
        if (site == CallSite.Statement && !routine.ResultType.IsVoid && !routine.ResultType.IsError)
            return Fail(syntax, name.Span, BindingMessages.DiscardedResult(routine), arguments);
        if (site == CallSite.Expression && routine.ResultType.IsVoid)
            return Fail(syntax, name.Span, BindingMessages.NoResult(routine), arguments);
        if (arguments.Length != routine.Parameters.Length)
        {
            Diagnostics.Report(
                name.Span,
                BindingMessages.ArgumentCount(routine, arguments.Length),
                null,
                NameTable.DeclarationOf(routine));
            Diagnostics[^1] = Diagnostics[^1] with { NoticedAt = ArgumentsNoticedAt(syntax) ?? name.Span.Start };
            return new BoundErrorExpression(syntax, arguments);
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            if (CheckArgument(arguments[i], routine.Parameters[i]) is { } error)
                arguments = arguments.SetItem(i, error);
        }

        return new BoundCall(syntax, routine, arguments);
    }

    /// <summary>The expression, if it is a place that may be changed; else an error that says what needed one.</summary>
    protected virtual BoundExpression RequirePlace(BoundExpression expression, string what) =>
        expression.IsPlace || expression.Type.IsError
            ? expression
            : Fail(expression.Syntax, expression.Syntax.Span, BindingMessages.NotAPlace(what), expression);

    private BoundExpression? CheckArgument(BoundExpression argument, ParameterSymbol parameter)
    {
        var byValue = parameter.Mode == PassingMode.Value;
        if (!Fits(argument, parameter.Type))
            return Mismatch(
                argument,
                parameter.Type,
                $"the argument for `{parameter}` of `{parameter.ContainingRoutine}`",
                byValue,
                parameter);
        return !byValue && RequirePlace(argument, "an argument passed by reference") is var place && place != argument
            ? place
            : null;
    }
}
