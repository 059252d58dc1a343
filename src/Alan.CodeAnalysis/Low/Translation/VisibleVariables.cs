using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Low.Translation;

/// <summary>What a debugger must be able to show inside a routine, whether or not the routine uses it.</summary>
internal static class VisibleVariables
{
    /// <summary>Whether a scope is a block inside its routine's own.</summary>
    public static bool IsInner(Scope scope) => scope.Parent!.Routine == scope.Routine;

    /// <summary>Its own variables, and the nearest declaration of each other name that is visible where it is declared.</summary>
    public static List<Variable> Of(Routine routine, QuadProgram program)
    {
        List<Variable> visible = [.. routine.Parameters, .. routine.Locals];
        var outermost = routine.Parameters.Concat(routine.Locals.Where(local => !IsInner(local.Symbol!.Scope!)));
        var names = outermost.Select(variable => variable.Symbol!.Name).ToHashSet();
        var start = routine.Symbol.Location?.Span.Start ?? int.MaxValue;

        for (var outer = routine.Symbol.ContainingRoutine; outer is not null; outer = outer.ContainingRoutine)
        {
            foreach (var variable in program[outer].Parameters.Concat(program[outer].Locals).Reverse())
            {
                var symbol = variable.Symbol!;
                if (symbol.Location!.Value.Span.Start >= start || !symbol.Scope!.Span.Contains(start) || names.Contains(symbol.Name))
                    continue;
                names.Add(symbol.Name);
                visible.Add(variable);
            }
        }

        return visible;
    }
}
