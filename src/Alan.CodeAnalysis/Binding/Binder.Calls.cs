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

    protected BoundExpression BindCall<T>(SyntaxNode syntax, SyntaxToken name, SyntaxList<T> arguments, CallSite site)
        where T : SyntaxNode => BindCall(syntax, name, ResolveRoutine(name), arguments.Map(BindExpression), site);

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
            var noticedAt = ArgumentsNoticedAt(syntax) ?? name.Span.Start;
            var message = BindingMessages.ArgumentCount(routine, arguments.Length);
            Diagnostics.ReportNoticedAt(noticedAt, name.Span, message, related: NameTable.DeclarationOf(routine));
            return new BoundErrorExpression(syntax, arguments);
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            var argument = RequireArgument(arguments[i], routine.Parameters[i]);
            if (argument != arguments[i])
                arguments = arguments.SetItem(i, argument);
        }

        return new BoundCall(syntax, routine, arguments);
    }

    /// <summary>The expression, if it is a place that may be changed; else an error that says what needed one.</summary>
    protected virtual BoundExpression RequirePlace(BoundExpression expression, string what) =>
        expression.IsPlace || expression.Type.IsError
            ? expression
            : Fail(expression.Syntax, expression.Syntax.Span, BindingMessages.NotAPlace(what), expression);

    /// <summary>The argument, if it suits its parameter; else an error.</summary>
    private BoundExpression RequireArgument(BoundExpression argument, ParameterSymbol parameter)
    {
        var isByValue = parameter.Mode == PassingMode.Value;
        ReviseMixFix(argument, parameter.Type);
        if (Fits(argument, parameter.Type))
            return isByValue ? argument : RequirePlace(argument, "an argument passed by reference");

        // A conversion gives no place.
        var fix = isByValue ? ConversionOf(argument, parameter.Type) : null;
        var what = $"the argument for `{parameter}` of `{parameter.ContainingRoutine}`";
        return Mismatch(argument, parameter.Type, what, fix, NameTable.DeclarationOf(parameter));
    }
}
