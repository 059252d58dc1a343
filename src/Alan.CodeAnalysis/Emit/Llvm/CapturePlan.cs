using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>
/// How routines reach the variables of those around them. Each captures only what it, or something that it calls, uses.
/// <list type="bullet">
/// <item>A variable of a routine that runs once is <i>static</i>.</item>
/// <item>Any other is <i>lifted</i>: it becomes an extra argument, its value if the callee cannot change it and else its
/// address.</item>
/// <item>If that would make too many arguments it is <i>published</i>: its owner keeps its address in a global for the time
/// of a call.
/// Routines are not values, so the latest call of the owner is always the one that is meant.</item>
/// </list>
/// </summary>
internal sealed class CapturePlan
{
    private const int MostLifted = 12;

    /// <summary>Code addresses its data with 32 bits.</summary>
    private const long MostStaticBytes = 3L << 29;

    private readonly HashSet<Variable> _static = [], _published = [];
    private readonly List<Variable>[] _lifted;

    public CapturePlan(QuadProgram program, bool forDebugger)
    {
        var calls = program.Calls;
        _lifted = [.. program.Routines.Select(_ => new List<Variable>())];
        Mentioned = [.. program.Routines.Select((routine, index) => calls.IsReachable(index) ? routine.MentionedVariables() : [])];
        var users = Mentioned.SelectMany((variables, index) =>
            variables.Where(v => v.Owner is not null && v.Owner != program.Routines[index].Symbol)
                .Select(v => (Variable: v, index)))
            .ToLookup(use => use.Variable, use => use.index);

        var staticBytes = 0L;
        var parents = program.Routines.Select(routine => routine.Symbol.ContainingRoutine).ToHashSet();
        foreach (var (index, routine) in program.Routines.Index().Reverse().Where(pair => calls.IsReachable(pair.Index)))
        {
            // A debugger wants to see every variable from inside, used there or not.
            var isWatched = forDebugger && parents.Contains(routine.Symbol);
            foreach (var variable in routine.Parameters.Concat(routine.Locals)
                .Concat(Mentioned[index].Where(v => v.IsTemporary && v.Type.IsArray)))
            {
                var isShared = users.Contains(variable) || isWatched && !variable.IsTemporary;
                if (calls.RunsOnce(index) && variable.Kind is VariableKind.Local or VariableKind.Temporary
                    && (isShared || variable.Type.IsArray) && (staticBytes += variable.Type.Size) <= MostStaticBytes)
                    _static.Add(variable);
                else if (isShared && (isWatched || !TryLift(variable, index, users[variable], calls)))
                    _published.Add(variable);
            }
        }
    }

    /// <summary>The variables that each routine names.</summary>
    public HashSet<Variable>[] Mentioned { get; }

    public bool IsStatic(Variable variable) => variable.Kind == VariableKind.Literal || _static.Contains(variable);

    public bool IsPublished(Variable variable) => _published.Contains(variable);

    /// <summary>The variables that a routine gets after its own arguments.</summary>
    public List<Variable> LiftedInto(int routine) => _lifted[routine];

    // The variable must be handed down every chain of calls from its owner to a routine that uses it.
    private bool TryLift(Variable variable, int owner, IEnumerable<int> users, CallGraph calls)
    {
        var (carriers, pending) = (new HashSet<int>(), new Stack<int>(users));
        while (pending.TryPop(out var routine))
        {
            if (routine == owner || !calls.IsReachable(routine) || !carriers.Add(routine))
                continue;
            if (_lifted[routine].Count == MostLifted)
                return false;
            foreach (var caller in calls.Callers[routine])
                pending.Push(caller);
        }

        foreach (var routine in carriers)
            _lifted[routine].Add(variable);
        return true;
    }
}
