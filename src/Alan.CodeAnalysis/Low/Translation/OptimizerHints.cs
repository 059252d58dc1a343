using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Low.Translation;

/// <summary>What the analyses of quads know that an optimiser further down cannot find out for itself.</summary>
internal sealed class OptimizerHints(QuadProgram program, LowOptions options)
{
    // LLVM's optimiser takes more than linear time in a routine's size, and much of that again for each loop. Past either of
    // these the routine is left to ours.
    private const int MaximumQuads = 8_000;
    private const int MaximumQuadsTimesLoops = 150_000;

    private const int LargestInlinedFrame = 64 << 10;

    /// <summary>How many quads a routine may grow to by unrolling its recursion.</summary>
    private const int MaximumQuadsUnrolled = 110;

    private const int MaximumLevelsUnrolled = 3;

    private readonly ProgramAnalysis _analysis = new(program, options.CancellationToken);

    private Effects Effects => _analysis.Effects;

    public FunctionHints For(Routine routine)
    {
        if (routine.Size > MaximumQuads || routine.Size * _analysis.GetLoops(routine).Loops.Length > MaximumQuadsTimesLoops)
            return FunctionHints.Huge | FunctionHints.NoInline;

        // LLVM inlines a frame of any size, and the caller would then overflow the stack without ever making the call.
        var hasLargeFrame = routine.VariableBytes > LargestInlinedFrame && routine.Symbol.ContainingRoutine is not null;
        return hasLargeFrame ? FunctionHints.NoInline : FunctionHints.None;
    }

    public IEnumerable<CountedLoop> CountedLoopsOf(Routine routine) =>
        routine.Size > MaximumQuads ? [] : CountedLoopFinder.Find(routine, _analysis);

    /// <summary>The variables of other routines that a call of one may touch, unless there is only one of each in a whole run.</summary>
    public IEnumerable<Variable> OuterVariablesOf(RoutineSymbol routine)
    {
        bool IsOuter(Variable variable) => variable.Symbol is not null && variable.Owner != routine;
        bool IsStatic(Variable variable) => variable.Kind == VariableKind.Local && program.Calls.RunsOnce(program.IndexOf(variable.Owner!));
        var touched = Effects.Of(routine, Access.Read).Union(Effects.Of(routine, Access.Write));
        return touched.Where(variable => IsOuter(variable) && !IsStatic(variable));
    }

    /// <summary>What is known of the address of a variable, as a routine sees it.</summary>
    public Pointee PointeeOf(RoutineSymbol routine, Variable variable)
    {
        var type = variable.Type;
        return new(type.IsOpenArray ? type.Element!.Size : type.Size, (int)type.Cell.Size, IsUnaliased(routine, variable));
    }

    public int UnrollLevelsOf(Routine routine)
    {
        var calls = routine.Quads.Count(quad => quad.Callee == routine.Symbol);
        if (calls == 0 || options.Debug == DebugLevel.Full)
            return 0;

        // Unrolling multiplies the frame too, so a routine with arrays keeps its size. One with loops spends its time in them.
        bool IsOwnArray(Variable variable) => variable.Type.IsArray && variable.Owner == routine.Symbol && !variable.IsReference;
        var ownsArray = routine.MentionedVariables().Any(IsOwnArray);
        if (ownsArray || !_analysis.GetLoops(routine).Loops.IsEmpty)
            return 0;

        var levels = 0;
        var innermostBodies = (long)calls;
        var allBodies = 1 + innermostBodies;
        while (levels < MaximumLevelsUnrolled && allBodies * routine.Size <= MaximumQuadsUnrolled)
        {
            levels++;
            innermostBodies *= calls;
            allBodies += innermostBodies;
        }

        return levels;
    }

    // In quads these are values, which the analyses know nothing of. Here the routine copies them from, or to, its caller's memory.
    private static IEnumerable<TypeSymbol> ArraysPassedByAddress(RoutineSymbol routine)
    {
        var values = routine.Parameters.Where(parameter => parameter.Mode == PassingMode.Value);
        return values.Select(parameter => parameter.Type).Append(routine.ResultType).Where(type => type.IsArray);
    }

    private bool IsUnaliased(RoutineSymbol routine, Variable variable)
    {
        if (ArraysPassedByAddress(routine).Any(array => array.Cell == variable.Type.Cell))
            return false;
        if (HasAnotherName(routine, variable, Access.Write))
            return false;
        return !Effects.Touches(routine, variable, Access.Write) || !HasAnotherName(routine, variable, Access.Read);
    }

    private bool HasAnotherName(RoutineSymbol routine, Variable variable, Access access) =>
        Effects.Of(routine, access).Any(name => name != variable && Effects.Touches(name, variable));
}
