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

    /// <summary>The parameters, in order.</summary>
    public ImmutableArray<ParameterSymbol> Parameters { get; private set; }

    /// <summary>The type of the result; <see cref="TypeSymbol.Void"/> for a procedure.</summary>
    public TypeSymbol ResultType { get; }

    /// <summary>Whether the language's library supplies it.</summary>
    public bool IsLibrary => Builtin != Builtin.None;

    /// <summary>The number of routines around it.</summary>
    public int Depth { get; }

    internal Builtin Builtin { get; }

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
