using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis;

/// <summary>How a region of a routine uses variables and parameters. Each list is in the order of their declarations.</summary>
/// <remarks>
/// <para>
/// What is read, written or captured is so in the text, on whatever path. To store into an element writes its array. To take an
/// address, or to pass by reference, both reads and writes, unless a library routine is known only to read.
/// </para>
/// <para>
/// What flows in and out includes all that the routines called, and pointers, may use. The lists for the outside cover the routine's
/// own variables and those that it may use, wherever in the program they are named. A host's own use of variables is not seen.
/// </para>
/// </remarks>
public sealed class DataFlowAnalysis
{
    internal DataFlowAnalysis(ProgramFlow program, IReadOnlyList<SyntaxNode> nodes)
    {
        if (nodes.Any(node => node.ContainsErrors) || program.GraphAround(nodes[0]) is not { } graph)
            return;

        var region = nodes.SelectMany(node => node.DescendantNodesAndSelf()).ToHashSet();
        var paths = new RegionPaths(program, graph, region);
        if (paths.IsEmpty)
            return;

        var all = program.Graphs.SelectMany(each => VariablesOf(each.Routine));
        var declared = all.Where(variable => variable.Declaration is { } declaration && region.Contains(declaration)).ToList();
        var concerned = VariablesOf(graph.Routine).Concat(paths.UsedByRoutine).Concat(declared).ToHashSet();
        var uses = program.Graphs.SelectMany(UsesIn).Where(use => concerned.Contains(use.Variable));
        var byPlace = uses.ToLookup(use => region.Contains(use.Syntax));
        var inside = byPlace[true];
        var outside = byPlace[false];

        Succeeded = true;
        VariablesDeclared = InOrder(declared);
        ReadInside = Having(inside, use => use.Access.HasFlag(AccessKind.Read));
        ReadOutside = Having(outside, use => use.Access.HasFlag(AccessKind.Read));
        WrittenInside = Having(inside, use => use.Access.HasFlag(AccessKind.Write));
        WrittenOutside = Having(outside, use => use.Access.HasFlag(AccessKind.Write));
        CapturedInside = Having(inside, use => use.IsCapture);
        CapturedOutside = Having(outside, use => use.IsCapture);
        Captured = InOrder(CapturedInside.Concat(CapturedOutside));
        DataFlowsIn = InOrder(paths.UsedInside.Except(declared).Where(paths.FlowsIn));
        DataFlowsOut = InOrder(paths.UsedInside.Where(paths.FlowsOut));
        AlwaysAssigned = InOrder(WrittenInside.Where(paths.AlwaysAssigns));
    }

    /// <summary>Whether the region holds code that runs, and no syntax errors. If not, all lists are empty.</summary>
    public bool Succeeded { get; }

    /// <summary>Those that the region declares.</summary>
    public ImmutableArray<VariableSymbol> VariablesDeclared { get; } = [];

    /// <summary>Those whose value from before the region may be read in it.</summary>
    public ImmutableArray<VariableSymbol> DataFlowsIn { get; } = [];

    /// <summary>Those that may get a value in the region that is read after it: later on, in another round, or by a caller.</summary>
    public ImmutableArray<VariableSymbol> DataFlowsOut { get; } = [];

    /// <summary>Those that the region itself assigns, as a whole, on every way out of it but a run-time error.</summary>
    public ImmutableArray<VariableSymbol> AlwaysAssigned { get; } = [];

    /// <summary>Those that the region reads.</summary>
    public ImmutableArray<VariableSymbol> ReadInside { get; } = [];

    /// <summary>Those that the region writes.</summary>
    public ImmutableArray<VariableSymbol> WrittenInside { get; } = [];

    /// <summary>Those that are read elsewhere. A caller reads each parameter that is not passed by value.</summary>
    public ImmutableArray<VariableSymbol> ReadOutside { get; } = [];

    /// <summary>Those that are written elsewhere. A caller writes each parameter.</summary>
    public ImmutableArray<VariableSymbol> WrittenOutside { get; } = [];

    /// <summary>Those that are named in a routine nested in the one that declares them.</summary>
    public ImmutableArray<VariableSymbol> Captured { get; } = [];

    /// <summary>Those that are captured by a name in the region.</summary>
    public ImmutableArray<VariableSymbol> CapturedInside { get; } = [];

    /// <summary>Those that are captured by a name elsewhere.</summary>
    public ImmutableArray<VariableSymbol> CapturedOutside { get; } = [];

    private static IEnumerable<VariableSymbol> VariablesOf(BoundRoutine routine) => routine.Locals.Concat(routine.Symbol.Parameters);

    private static IEnumerable<Use> UsesIn(FlowGraph graph)
    {
        var routine = graph.Routine;
        foreach (var parameter in routine.Symbol.Parameters)
        {
            var byCaller = parameter.Mode == PassingMode.Value ? AccessKind.Write : AccessKind.Update;
            yield return new(parameter, byCaller, routine.Syntax, IsCapture: false);
        }

        foreach (var point in graph.Points)
        {
            if (point.Variable is not { } variable)
                continue;

            // In `var a, b : int := 1` the compiler copies a to b, which the text does not say.
            var access = point.Syntax == variable.Declaration ? point.Access & ~AccessKind.Read : point.Access;
            yield return new(variable, access, point.Syntax, IsCapture: variable.ContainingRoutine != routine.Symbol);
        }
    }

    private static ImmutableArray<VariableSymbol> Having(IEnumerable<Use> uses, Func<Use, bool> holds) =>
        InOrder(uses.Where(holds).Select(use => use.Variable));

    // The compiler's own variables have no place in the text, and are left out.
    private static ImmutableArray<VariableSymbol> InOrder(IEnumerable<VariableSymbol> variables) =>
        [.. variables.Where(variable => variable.Location is not null).Distinct().OrderBy(variable => variable.NameSpan.Start)];

    private readonly record struct Use(VariableSymbol Variable, AccessKind Access, SyntaxNode Syntax, bool IsCapture);
}
