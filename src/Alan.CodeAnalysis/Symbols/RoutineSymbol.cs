using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis.Symbols;

/// <summary>A function, a procedure, or the main program.</summary>
public sealed class RoutineSymbol : Symbol
{
    internal RoutineSymbol(string name, Location? location, RoutineSymbol? containingRoutine,
        ImmutableArray<ParameterSymbol> parameters, TypeSymbol resultType, Builtin builtin = Builtin.None)
        : base(name, location, containingRoutine)
    {
        ResultType = resultType;
        Builtin = builtin;
        Depth = containingRoutine is null ? 0 : containingRoutine.Depth + 1;
        Adopt(parameters);
    }

    /// <inheritdoc/>
    public override SymbolKind Kind => SymbolKind.Method;

    /// <summary>The parameters, in order.</summary>
    public ImmutableArray<ParameterSymbol> Parameters { get; private set; }

    /// <summary>The type of the result; <see cref="TypeSymbol.Void"/> for a procedure.</summary>
    public TypeSymbol ResultType { get; }

    /// <summary>Whether the language's library or the host supplies it.</summary>
    public bool IsLibrary => Builtin != Builtin.None;

    /// <summary>The number of routines around it.</summary>
    public int Depth { get; }

    internal Builtin Builtin { get; }

    /// <summary>What the interpreter runs for a routine of the host; null for any other.</summary>
    internal Delegate? HostBody { get; init; }

    /// <summary>Whether its variables are the program's outermost, which a host can reach.</summary>
    internal bool IsOutermost => ContainingRoutine is null || IsCalledImplicitly;

    /// <summary>Whether its one call is the compiler's own, which a list of callers leaves out.</summary>
    internal bool IsCalledImplicitly { get; set; }

    internal override string Noun => ResultType.IsVoid ? "procedure" : "function";

    /// <summary>
    /// Takes on parameters. A routine that was declared ahead gets those of its definition, whose names may differ.
    /// </summary>
    internal void Adopt(ImmutableArray<ParameterSymbol> parameters)
    {
        Parameters = parameters;
        foreach (var parameter in parameters)
            parameter.ContainingRoutine = this;
    }
}
