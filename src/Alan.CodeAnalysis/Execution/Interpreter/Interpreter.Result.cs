using System.Collections.Immutable;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

// How a run ended, where, and through which calls it came there. `Runtime/callers.c` finds the same callers.
internal sealed partial class Interpreter
{
    public RunResult Describe(Fault fault)
    {
        if (fault.Status == RunStatus.Finished)
            return new RunResult(RunStatus.Finished, steps: Work);

        var isOverflow = fault.Error == RuntimeError.StackOverflow;
        var (line, callers) = isOverflow ? PlaceOfOverflow() : PlaceOfCounter();
        if (fault.Status == RunStatus.HostFailed)
        {
            var routine = InstructionAt(_counter).HostSite!.Routine;
            return RunResult.HostFailure(_hostException!, routine.Name, _program.Path, line, Work, callers);
        }

        // A stack that the caller's limit has kept small is not the program's fault.
        var isMemoryLimited = _limits.MaxMemoryBytes < int.MaxValue;
        var status = isOverflow && isMemoryLimited ? RunStatus.MemoryLimit : fault.Status;
        if (status != RunStatus.RuntimeError)
            return RunResult.Stopped(status, _program.Path, line, Math.Min(Work, _limits.MaxSteps), callers);

        var message = _program.Conventions.Message(fault.Error, _program.Path, line, fault.Index, fault.Length);
        var arrayName = fault.Error == RuntimeError.IndexOutOfBounds ? InstructionAt(_counter).ArrayName : null;
        return new RunResult(status, message, line, Work, fault.Error, arrayName, callers);
    }

    private (int Line, ImmutableArray<CallFrame> Callers) PlaceOfCounter() =>
        (InstructionAt(_counter).Line, CallersOf(_depth - 1, ordersFromOutside: false));

    private (int Line, ImmutableArray<CallFrame> Callers) PlaceOfOverflow()
    {
        // A routine too large to be entered fails at its first quad instead.
        if (!_translated.RoutinesByEntry.TryGetValue(_counter, out var last))
            return PlaceOfCounter();

        // The calls before the latest, innermost first.
        var depths = Enumerable.Range(0, Math.Max(_depth - 1, 0)).Select(back => _depth - 2 - back);
        var blames = OverflowBlame.Of(_program);
        var blamed = OverflowBlame.RoutineToName(blames, last, depths.Select(CalleeAt));

        // What the blamed routine had called in turn is a matter of chance.
        var depth = blamed == last ? _depth - 1 : depths.First(depth => CalleeAt(depth) == blamed);
        return (blames[blamed].Line, CallersOf(depth, ordersFromOutside: true));
    }

    /// <summary>The lines that made a call and all those before it, innermost first. Each is there once, with its count.</summary>
    /// <param name="innermost">The depth of that call.</param>
    /// <param name="ordersFromOutside">
    /// Whether a line has the place of its outermost call, and not of its innermost. That does not depend on where a stack ends.
    /// </param>
    private ImmutableArray<CallFrame> CallersOf(int innermost, bool ordersFromOutside)
    {
        // There may be millions of calls, so they are counted by instruction, with no search. No routine made the one at 0.
        var tallies = new (int Count, int Depth)[_translated.Code.Count];
        for (var depth = innermost; depth > 0; depth--)
        {
            ref var tally = ref tallies[SiteAt(depth)];
            if (tally.Count == 0 || ordersFromOutside)
                tally.Depth = depth;
            tally.Count++;
        }

        var sites = tallies.Where(tally => tally.Count > 0 && !SymbolOf(CalleeAt(tally.Depth)).IsCalledImplicitly);
        var lines = sites.GroupBy(site => (Routine: CalleeAt(site.Depth - 1), CallAt(site.Depth).Line));
        var ordered = lines.OrderByDescending(line => ordersFromOutside ? line.Min(site => site.Depth) : line.Max(site => site.Depth));
        return [.. ordered.Select(line => FrameOf(line.Key.Routine, line.Key.Line, line.Sum(site => site.Count)))];
    }

    private CallFrame FrameOf(int routine, int line, int count) => new(SymbolOf(routine), _program.Path, line, count);

    private RoutineSymbol SymbolOf(int routine) => _program.Routines[routine].Symbol;

    /// <summary>The place in the program of the routine that one of the active calls started.</summary>
    private int CalleeAt(int depth) => _translated.RoutinesByEntry[CallAt(depth).Target];
}
