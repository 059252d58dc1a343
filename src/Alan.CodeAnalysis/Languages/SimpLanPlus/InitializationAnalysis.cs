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
    private readonly Dictionary<RoutineSymbol, (HashSet<VariableSymbol> Needs, HashSet<VariableSymbol> Gives)> _summaries = [];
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

        for (var changed = true; changed; analysis._isFirstRound = false)
        {
            errors.Clear();
            analysis._reported.Clear();
            changed = program.Routines.Aggregate(false, (any, routine) => analysis.Summarize(routine) || any);
        }

        diagnostics.AddRange(errors);
        return [.. analysis.State.Members];
    }

    protected override void OnRead(BoundVariable use) => Demand(use.Variable, use.Syntax.Span, null);

    protected override void OnCall(BoundCall call)
    {
        if (call.Routine.IsLibrary)
            return;
        var isKnown = _summaries.TryGetValue(call.Routine, out var summary);
        if (!isKnown && _isFirstRound)
        {
            // As good a start as "gives all its outer variables", without the cost of listing them at each recursive call.
            State.Restore(null);
            return;
        }

        foreach (var variable in isKnown ? summary.Needs : [])
            Demand(variable, call.Syntax.Span, call.Routine);
        foreach (var variable in isKnown ? summary.Gives : OuterVariablesOf(call.Routine))
            State.Add(variable);
    }

    // The only return is the end of the body, whose state is what the function gives.
    protected override void OnReturn()
    {
    }

    private IEnumerable<VariableSymbol> OuterVariablesOf(RoutineSymbol function)
    {
        for (var outer = function.ContainingRoutine; outer is not null; outer = outer.ContainingRoutine)
        {
            foreach (var variable in _variables[outer].TakeWhile(variable =>
                variable.Location!.Value.Span.Start < function.Location!.Value.Span.Start))
                yield return variable;
        }
    }

    private void Demand(VariableSymbol variable, TextSpan span, RoutineSymbol? callee)
    {
        if (State.Contains(variable))
            return;
        if (variable.ContainingRoutine != Routine)
            _needs.Add(variable);
        else if (_reported.Add(variable))
            errors.Report(span, SimpLanPlusMessages.NotInitialized(variable, callee), null, NameTable.DeclarationOf(variable));
    }

    private bool Summarize(BoundRoutine routine)
    {
        _needs = [];
        Walk(routine);
        if (!State.IsReachable)
            return true;
        HashSet<VariableSymbol> gives = [.. State.Members.Where(variable => variable.ContainingRoutine != routine.Symbol)];
        var isSame = _summaries.TryGetValue(routine.Symbol, out var old) && old.Needs.SetEquals(_needs)
            && old.Gives.SetEquals(gives);
        _summaries[routine.Symbol] = (_needs, gives);
        return !isSame;
    }
}
