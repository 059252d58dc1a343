using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// What holds of ints throughout a whole program: all that is ever in each variable or array, passed to each parameter or
/// returned by each routine, and how long each open array can be. A routine's <see cref="RangeAnalysis"/> reads these facts and
/// adds to them, and is repeated when one that it has read grows.
/// </summary>
/// <remarks><code>
/// fill (at)  { if (at == 81) return;  grid[at] = at % 9;  fill(at + 1); }          at: 0 .. 81
/// fill(0)                                                                          grid: 0 .. 8
/// </code></remarks>
internal sealed class ProgramRanges
{
    /// <summary>How many quads may be analysed in all. A program that needs more does without.</summary>
    private const int Budget = 150_000;

    private const int UsualVisits = 4;

    private readonly QuadProgram _program;
    private readonly ProgramAnalysis _analysis;
    private readonly PointerRoots[] _roots;
    private readonly StorageClasses _classes;
    private readonly Dictionary<Variable, GrowingRange> _values = [];
    private readonly Dictionary<Variable, GrowingRange> _lengths = [];
    private readonly Dictionary<RoutineSymbol, GrowingRange> _results = [];

    // By the routine's place in the program. One that is never called is never analysed.
    private readonly RangeAnalysis?[] _analyses;
    private readonly bool[] _isStale;
    private int _current;

    private ProgramRanges(QuadProgram program, ProgramAnalysis analysis)
    {
        _program = program;
        _analysis = analysis;
        _roots = [.. program.Routines.Select(routine => new PointerRoots(routine))];
        _classes = new(program, _roots);
        _analyses = new RangeAnalysis?[_roots.Length];
        _isStale = new bool[_roots.Length];
        _isStale[program.IndexOf(program.Main.Symbol)] = true;
    }

    /// <summary>The ranges in each routine that can run; null if finding them would take too long.</summary>
    public static RangeAnalysis?[]? Find(QuadProgram program, ProgramAnalysis analysis)
    {
        if (program.Routines.Sum(routine => routine.Size) > Budget / UsualVisits)
            return null;
        var ranges = new ProgramRanges(program, analysis);
        return ranges.TrySolve() ? ranges._analyses : null;
    }

    /// <summary>All that a variable, or any cell of an array, can hold.</summary>
    public Interval ValuesOf(Variable variable) => Read(FactOf(variable));

    public Interval ValuesAt(Operand pointer) => ValuesOf(_roots[_current][pointer]);

    public Interval ResultsOf(RoutineSymbol routine) => routine.IsLibrary ? Interval.AnyInt : Read(ResultFactOf(routine));

    /// <summary>How many elements the array at an address can have.</summary>
    public Interval LengthsAt(Operand address) =>
        address.Type.Element!.Length is { } length ? Interval.Exactly(length) : Read(LengthFactOf(address.Root!));

    private static GrowingRange FactIn<TKey>(Dictionary<TKey, GrowingRange> facts, TKey key, Interval start) where TKey : notnull
    {
        if (!facts.ContainsKey(key))
            facts[key] = new(start);
        return facts[key];
    }

    // All but a parameter start at zero.
    private GrowingRange FactOf(Variable variable)
    {
        var leader = _classes[variable];
        var isPrivateParameter = leader.Kind == VariableKind.Parameter && _analysis.Effects.Aliases.IsPrivate(leader);
        var start = isPrivateParameter ? Interval.Empty : Interval.Exactly(0);
        return FactIn(_values, leader, leader == _classes[Aliases.Pointed] ? Interval.AnyInt : start);
    }

    private GrowingRange LengthFactOf(Variable array) => FactIn(_lengths, array, Interval.Empty);

    private GrowingRange ResultFactOf(RoutineSymbol routine) => FactIn(_results, routine, Interval.Exactly(0));

    // Nothing is known of a fact until the first call that gives it a value, but then no reader runs before that either.
    private Interval Read(GrowingRange fact)
    {
        fact.Readers.Add(_current);
        return fact.Range.IsEmpty ? Interval.AnyInt : fact.Range;
    }

    private bool TrySolve()
    {
        var quadsLeft = Budget;
        while (_isStale.Contains(true))
        {
            foreach (var index in _program.Calls.TopDown.Where(index => _isStale[index]))
            {
                quadsLeft -= _program.Routines[index].Size;
                if (quadsLeft < 0)
                    return false;
                Analyse(index);
            }
        }

        return true;
    }

    private void Analyse(int index)
    {
        _current = index;
        _isStale[index] = false;
        var ssa = _analysis.GetSsa(_program.Routines[index]);
        var ranges = new RangeAnalysis(ssa, this);
        _analyses[index] = ranges;

        var additions = new Dictionary<GrowingRange, Interval>();
        foreach (var id in ssa.Quads.All)
        {
            if (!ssa.IsReachable(id))
                continue;

            foreach (var (fact, range) in FactsGivenBy(ssa.Quads[id], id, ranges))
                additions[fact] = additions.GetValueOrDefault(fact, Interval.Empty).Union(range);
            if (ssa.Quads[id] is { CallsProgramRoutine: true } call)
                _isStale[_program.IndexOf(call.Callee)] |= _analyses[_program.IndexOf(call.Callee)] is null;
        }

        var landmarks = new Landmarks(ssa.Routine);
        foreach (var (fact, range) in additions)
        {
            var grew = fact.TryAdd(range, landmarks);
            foreach (var reader in grew ? fact.Readers : [])
                _isStale[reader] = true;
        }
    }

    /// <summary>The facts to which a quad adds, with what it adds. An array that is copied whole is taken to hold anything.</summary>
    private IEnumerable<(GrowingRange Fact, Interval Range)> FactsGivenBy(Quad quad, QuadId id, RangeAnalysis ranges)
    {
        Interval Given(int operand) => quad.Operands[operand].Type.Kind == TypeKind.Int ? ranges.OperandOf(id, operand) : Interval.AnyInt;

        if (quad.Result is { } result && !_analysis.Effects.Aliases.IsPrivate(result))
            yield return (FactOf(result), result.Type.Kind == TypeKind.Int ? ranges.ResultOf(id) : Interval.AnyInt);
        if (quad.Opcode == Opcode.Store)
            yield return (FactOf(_roots[_current][quad.Left]), Given(1));
        if (quad is { Opcode: Opcode.Return, Operands.Length: 1 })
            yield return (ResultFactOf(_program.Routines[_current].Symbol), Given(0));
        if (!quad.CallsProgramRoutine)
            yield break;

        foreach (var (position, parameter) in _program[quad.Callee].Parameters.Index())
        {
            if (!parameter.IsReference)
                yield return (FactOf(parameter), Given(position));
            else if (parameter.Type.IsOpenArray)
                yield return (LengthFactOf(parameter), LengthsAt(quad.Operands[position]));
        }
    }
}
