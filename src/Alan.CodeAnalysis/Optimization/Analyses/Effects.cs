using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Mod/ref analysis: what each routine, with all that it calls, reads and writes outside its own frame.</summary>
/// <remarks>
/// A summary is a set of <i>names</i>: variables of enclosing routines, the routine's own reference parameters, and the
/// stand-ins <see cref="Aliases.Literals"/>, <see cref="Aliases.Pointed"/> and <see cref="Everything"/>.
/// Which storage a name can mean is for <see cref="Aliases"/> to say.
/// <code>
/// f (ref p) { p = g; }           f reads {g} and writes {p}
/// h ()      { f(&amp;k); }           h reads {g} and writes {k}
/// </code>
/// </remarks>
internal sealed class Effects
{
    /// <summary>Past so many names, a routine is taken to touch everything, which keeps the analysis linear.</summary>
    private const int MaxNames = 64;

    private readonly QuadProgram _program;

    // The summaries, by the routine's place in the program.
    private readonly HashSet<Variable>[] _reads;
    private readonly HashSet<Variable>[] _writes;

    public Effects(QuadProgram program)
    {
        PointerRoots[] roots = [.. program.Routines.Select(routine => new PointerRoots(routine))];
        _program = program;
        _reads = [.. program.Routines.Select(_ => new HashSet<Variable>())];
        _writes = [.. program.Routines.Select(_ => new HashSet<Variable>())];
        Aliases = new Aliases(program, roots);
        Solve(roots);
    }

    /// <summary>Stands for all names at once.</summary>
    public static Variable Everything { get; } = new(VariableKind.Reference, TypeSymbol.Void, null);

    public Aliases Aliases { get; }

    /// <summary>The summary of a routine: the names through which it reads, or writes.</summary>
    public HashSet<Variable> Of(RoutineSymbol routine, Access access) => SummaryOf(_program.IndexOf(routine), access);

    /// <summary>The part of a routine's summary that is the same at every call: all but its own parameters.</summary>
    public IEnumerable<Variable> OuterNames(RoutineSymbol routine, Access access) =>
        Of(routine, access).Where(name => name.Owner != routine);

    /// <summary>Whether an error in a routine can be caught by a caller, which then sees what was stored before it.</summary>
    public bool IsProtected(RoutineSymbol routine) => _program.Calls.IsProtected(_program.IndexOf(routine));

    /// <summary>Whether anything can look at a variable once a call of a routine has ended.</summary>
    public bool Outlives(Variable variable, RoutineSymbol routine) =>
        variable.IsReference || variable.Owner != routine || _program.IsSharedWithHost(variable);

    /// <summary>Whether using a name, which may be <see cref="Everything"/>, can touch a variable.</summary>
    public bool Touches(Variable name, Variable variable) =>
        name == Everything ? !Aliases.IsPrivate(variable) : Aliases.MayOverlap(name, variable);

    /// <summary>Whether a call of a routine can read, or write, a variable that the routine can see, under any name.</summary>
    public bool Touches(RoutineSymbol routine, Variable variable, Access access) =>
        Of(routine, access).Any(name => Touches(name, variable));

    /// <summary>Whether a quad reads, or writes, what its operand at an index points to.</summary>
    public bool Dereferences(Quad quad, int operand, Access access) => quad.Opcode switch
    {
        Opcode.Load => access == Access.Read,
        Opcode.Store => access == Access.Write && operand == 0,
        Opcode.Call => Dereferences(quad.Callee!, operand, access),
        Opcode.CheckPointer => false,
        _ when quad.Opcode.Category() is OpcodeCategory.MemoryRead or OpcodeCategory.Effect => throw Unhandled.Member(quad.Opcode),
        _ => false,
    };

    private bool Dereferences(RoutineSymbol callee, int parameter, Access access)
    {
        if (callee.Parameters[parameter].Mode == PassingMode.Value)
            return false;
        if (callee.IsLibrary)
            return access == Access.Read || callee.Builtin.Writes(parameter);

        var summary = Of(callee, access);
        return summary.Contains(Everything) || summary.Contains(_program[callee].Parameters[parameter]);
    }

    private HashSet<Variable> SummaryOf(int routine, Access access) => access == Access.Write ? _writes[routine] : _reads[routine];

    // Summaries only grow. Callees come first, so only recursion needs another round.
    private void Solve(PointerRoots[] roots)
    {
        var calls = _program.Calls;
        var isStale = new bool[roots.Length];
        Array.Fill(isStale, true);
        while (isStale.Contains(true))
        {
            foreach (var routine in calls.BottomUp)
            {
                // Nothing is outside the main routine, which is often the largest.
                var needsWork = isStale[routine] && (_program.Routines[routine] != _program.Main || calls.IsRecursive(routine));
                isStale[routine] = false;
                if (!needsWork)
                    continue;

                var readsGrew = TryGrowSummary(routine, roots[routine], Access.Read);
                var writesGrew = TryGrowSummary(routine, roots[routine], Access.Write);
                if (!readsGrew && !writesGrew)
                    continue;

                foreach (var caller in calls.Callers[routine])
                    isStale[caller] = true;
            }
        }
    }

    private bool TryGrowSummary(int routine, PointerRoots roots, Access access)
    {
        var summary = SummaryOf(routine, access);
        if (summary.Contains(Everything))
            return false;

        var oldCount = summary.Count;
        AddOwnAccesses(summary, _program.Routines[routine], roots, access);
        AddAccessesOfCallees(summary, routine, access);
        if (summary.Count <= MaxNames)
            return summary.Count > oldCount;

        summary.Clear();
        summary.Add(Everything);
        return true;
    }

    // What a callee does to its reference parameters counts here, as an access of the call to its arguments.
    private void AddOwnAccesses(HashSet<Variable> summary, Routine routine, PointerRoots roots, Access access)
    {
        foreach (var quad in routine.Quads)
        {
            if (access == Access.Write && quad.Result is not null)
                AddIfOutsideFrame(summary, routine, quad.Result);

            for (var index = 0; index < quad.Operands.Length; index++)
            {
                var operand = quad.Operands[index];
                if (access == Access.Read && operand is Variable variable)
                    AddIfOutsideFrame(summary, routine, variable);
                if (Dereferences(quad, index, access))
                    AddIfOutsideFrame(summary, routine, roots[operand]);
            }
        }
    }

    private void AddAccessesOfCallees(HashSet<Variable> summary, int routine, Access access)
    {
        foreach (var callee in _program.Calls.Callees[routine])
        {
            if (callee == routine)
                continue;
            foreach (var name in OuterNames(_program.Routines[callee].Symbol, access))
                AddIfOutsideFrame(summary, _program.Routines[routine], name);
        }
    }

    private static void AddIfOutsideFrame(HashSet<Variable> summary, Routine routine, Variable name)
    {
        if (name.IsReference || name.Owner != routine.Symbol)
            summary.Add(name);
    }
}
