using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Binding;

/// <summary>
/// Warns of a path with no return, unreachable code, and variables that are never used or are read before they are set.
/// </summary>
internal sealed class FlowWarnings(DiagnosticBag diagnostics, bool warnOfUnsetReads) : FlowAnalysis
{
    /// <summary>
    /// Variables that can be set out of sight, by a nested routine or through an address, or that were warned of already.
    /// </summary>
    private readonly HashSet<VariableSymbol> _excused = [];
    private readonly HashSet<VariableSymbol> _used = [];
    private bool _inDeadCode;

    public static void Report(BoundProgram program, DiagnosticBag diagnostics, bool warnOfUnsetReads)
    {
        var analysis = new FlowWarnings(diagnostics, warnOfUnsetReads);

        // Nested routines come first, so all that they do to a variable is known when its own routine is walked.
        foreach (var routine in program.Routines)
            analysis.Check(routine);
    }

    protected override void OnRead(BoundVariable use)
    {
        var variable = use.Variable;
        _used.Add(variable);
        var isTracked = variable is { IsReadOnly: false, Type.IsArray: false } && variable.ContainingRoutine == Routine;
        if (!warnOfUnsetReads || IsGuessing || !isTracked || State.Contains(variable) || _excused.Contains(variable))
            return;

        _excused.Add(variable);
        diagnostics.Report(use.Syntax.Span, BindingMessages.ReadBeforeSet(variable));
    }

    protected override void OnWrite(VariableSymbol variable)
    {
        _used.Add(variable);
        if (variable.ContainingRoutine == Routine)
            State.Add(variable);
        else
            _excused.Add(variable);
    }

    protected override void OnExposed(VariableSymbol variable)
    {
        _used.Add(variable);
        _excused.Add(variable);
    }

    protected override void OnStatement(BoundStatement statement)
    {
        // Jumps that the binder made up are not the user's code.
        if (statement is BoundGoto { Label.IsAnonymous: true })
            return;

        // Zeno, like many compilers, wants a return after an endless loop.
        if (statement is BoundReturn { Value: not null } && !State.IsReachable)
            return;

        if (!State.IsReachable && !_inDeadCode)
            diagnostics.Report(statement.Syntax.Span, BindingMessages.Unreachable());
        _inDeadCode = !State.IsReachable;
    }

    private void Check(BoundRoutine routine)
    {
        _inDeadCode = false;
        Walk(routine);
        if (State.IsReachable && !routine.Symbol.ResultType.IsVoid)
            diagnostics.Report(routine.NameSpan, BindingMessages.MissingReturn(routine.Symbol), related: (routine.EndSpan, "it ends here"));
        foreach (var variable in routine.Locals.Where(variable => !_used.Contains(variable)))
            diagnostics.Report(variable.NameSpan, BindingMessages.Unused(variable));
    }
}
