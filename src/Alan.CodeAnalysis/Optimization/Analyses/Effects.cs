using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// What each routine, with all that it calls, reads and writes outside its own frame:
/// variables of enclosing routines, its reference parameters, literals, and whatever pointers lead to.
/// </summary>
internal sealed class Effects
{
    /// <summary>Past so many names, a routine is taken to touch everything, which keeps the analysis linear.</summary>
    private const int MostNames = 64;

    private readonly QuadProgram _program;
    private readonly (HashSet<Variable> Reads, HashSet<Variable> Writes)[] _summaries;

    public Effects(QuadProgram program)
    {
        _program = program;
        PointerRoots[] roots = [.. program.Routines.Select(routine => new PointerRoots(routine))];
        Aliases = new(program, roots);
        _summaries = [.. program.Routines.Select(_ => (new HashSet<Variable>(), new HashSet<Variable>()))];

        var isStale = new bool[roots.Length];
        Array.Fill(isStale, true);
        while (isStale.Contains(true))
        {
            foreach (var index in program.Calls.BottomUp.Where(index => isStale[index]))
            {
                isStale[index] = false;
                foreach (var caller in program.Calls.Callers[index].Length > 0 && Summarize(index, roots[index])
                    ? program.Calls.Callers[index]
                    : [])
                    isStale[caller] = true;
            }
        }
    }

    /// <summary>Stands for all names at once.</summary>
    public static Variable Everything { get; } = new(VariableKind.Reference, TypeSymbol.Void, null);

    public Aliases Aliases { get; }

    /// <summary>The names through which a routine reads, or writes.</summary>
    public HashSet<Variable> Of(RoutineSymbol routine, bool writes) =>
        writes ? _summaries[_program.IndexOf(routine)].Writes : _summaries[_program.IndexOf(routine)].Reads;

    /// <summary>Whether an error in a routine can be caught by a caller, which then sees what was stored before it.</summary>
    public bool IsProtected(RoutineSymbol routine) => _program.Calls.IsProtected(_program.IndexOf(routine));

    /// <summary>Whether using a name, which may be <see cref="Everything"/>, can touch a variable.</summary>
    public bool Touches(Variable name, Variable variable) =>
        name == Everything ? !Aliases.IsPrivate(variable) : Aliases.MayOverlap(name, variable);

    /// <summary>Whether a call of a routine can read, or write, a variable that the routine can see, under any name.</summary>
    public bool Touches(RoutineSymbol routine, Variable variable, bool writes) =>
        Of(routine, writes).Any(name => Touches(name, variable));

    /// <summary>The part of a routine's summary that is the same at every call: all but its own parameters.</summary>
    public IEnumerable<Variable> OuterNames(RoutineSymbol routine, bool writes) =>
        Of(routine, writes).Where(name => name.Owner != routine);

    /// <summary>Whether a quad reads, or writes, what its operand at an index points to.</summary>
    public bool GoesThrough(Quad quad, int operand, bool writes) => quad.Opcode switch
    {
        Opcode.Load => !writes,
        Opcode.Store => writes && operand == 0,
        Opcode.Call when quad.Callee!.Parameters[operand].Mode == PassingMode.Value => false,
        Opcode.Call when quad.Callee.IsLibrary => !writes || quad.Callee.Builtin.Writes(operand),
        Opcode.Call => Of(quad.Callee, writes) is var names
            && (names.Contains(Everything) || names.Contains(_program[quad.Callee].Parameters[operand])),
        _ => false,
    };

    private bool Summarize(int index, PointerRoots roots) =>
        Summarize(index, roots, writes: false) | Summarize(index, roots, writes: true);

    private bool Summarize(int index, PointerRoots roots, bool writes)
    {
        var routine = _program.Routines[index];
        var names = Of(routine.Symbol, writes);
        if (names.Contains(Everything))
            return false;

        var count = names.Count;
        void Add(Variable? name)
        {
            if (name is not null && (name.Owner != routine.Symbol || name.IsReference))
                names.Add(name);
        }

        foreach (var quad in routine.Quads)
        {
            Add(writes ? quad.Result : null);
            for (var i = 0; i < quad.Operands.Length; i++)
            {
                Add(writes ? null : quad.Operands[i] as Variable);
                Add(GoesThrough(quad, i, writes) ? roots[quad.Operands[i]] : null);
            }
        }

        foreach (var callee in _program.Calls.Callees[index])
        {
            foreach (var name in callee == index ? [] : OuterNames(_program.Routines[callee].Symbol, writes))
                Add(name);
        }

        if (names.Count <= MostNames)
            return names.Count > count;
        names.Clear();
        return names.Add(Everything);
    }
}
