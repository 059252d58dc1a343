using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

/// <summary>
/// Refuses a program that might read a variable before it is assigned. Each function has the outer variables that it
/// <i>needs</i> assigned, and those that it <i>gives</i> a value; bodies are walked again until neither changes.
/// </summary>
internal sealed class InitializationAnalysis(DiagnosticBag errors) : FlowAnalysis
{
    /// <summary>A function that has not been walked yet needs nothing and gives all its outer variables.</summary>
    private readonly Dictionary<RoutineSymbol, Summary> _summaries = [];
    private readonly Dictionary<RoutineSymbol, VariableSymbol[]> _variables = [];
    private readonly HashSet<VariableSymbol> _reported = [];
    private HashSet<VariableSymbol> _needs = [];
    private bool _isFirstRound = true;

    /// <summary>Reports the errors, and returns the variables that are surely assigned at the end of the program.</summary>
    public static HashSet<VariableSymbol> Run(BoundProgram program, DiagnosticBag diagnostics)
    {
        var errors = new DiagnosticBag(program.Text);
        var analysis = new InitializationAnalysis(errors);
        foreach (var routine in program.Routines)
            analysis._variables[routine.Symbol] = [.. routine.Symbol.Parameters, .. routine.Locals];

        var hasChanged = true;
        while (hasChanged)
            hasChanged = analysis.RunRound(program);

        diagnostics.AddRange(errors);
        return [.. analysis.State.Members];
    }

    protected override void OnRead(BoundVariable use) => Demand(use.Variable, use.Syntax.Span, null);

    protected override void OnCall(BoundCall call)
    {
        if (call.Routine.IsLibrary)
            return;
        if (_summaries.TryGetValue(call.Routine, out var summary))
        {
            foreach (var variable in summary.Needs)
                Demand(variable, call.Syntax.Span, call.Routine);
            foreach (var variable in summary.Gives)
                State.Add(variable);
        }
        else if (_isFirstRound)
        {
            // As good a start as "gives all its outer variables", without the cost of listing them at each recursive call.
            State.MarkUnreachable();
        }
        else
        {
            foreach (var variable in OuterVariablesOf(call.Routine))
                State.Add(variable);
        }
    }

    // The only return is the end of the body, whose state is what the function gives.
    protected override void OnReturn()
    {
    }

    private IEnumerable<VariableSymbol> OuterVariablesOf(RoutineSymbol function)
    {
        bool IsDeclaredAbove(VariableSymbol variable) => variable.NameSpan.Start < function.NameSpan.Start;

        for (var outer = function.ContainingRoutine; outer is not null; outer = outer.ContainingRoutine)
        {
            foreach (var variable in _variables[outer].TakeWhile(IsDeclaredAbove))
                yield return variable;
        }
    }

    private void Demand(VariableSymbol variable, TextSpan span, RoutineSymbol? callee)
    {
        if (State.Contains(variable))
            return;
        if (variable.ContainingRoutine != Routine)
        {
            _needs.Add(variable);
            return;
        }

        var isNew = _reported.Add(variable);
        if (isNew)
            errors.Report(span, SimpLanPlusMessages.NotInitialized(variable, callee), related: NameTable.DeclarationOf(variable));
    }

    // Returns whether a summary changed. Only the errors of the last round stand.
    private bool RunRound(BoundProgram program)
    {
        errors.Clear();
        _reported.Clear();
        var hasChanged = false;
        foreach (var routine in program.Routines)
            hasChanged |= Summarize(routine);
        _isFirstRound = false;
        return hasChanged;
    }

    // Returns whether the routine's summary changed, or is still to be found.
    private bool Summarize(BoundRoutine routine)
    {
        _needs = [];
        Walk(routine);
        if (!State.IsReachable)
            return true;

        var summary = new Summary(_needs, [.. State.Members.Where(variable => variable.ContainingRoutine != routine.Symbol)]);
        var old = _summaries.GetValueOrDefault(routine.Symbol);
        _summaries[routine.Symbol] = summary;
        return old is null || !old.Needs.SetEquals(summary.Needs) || !old.Gives.SetEquals(summary.Gives);
    }

    private sealed record Summary(HashSet<VariableSymbol> Needs, HashSet<VariableSymbol> Gives);
}
