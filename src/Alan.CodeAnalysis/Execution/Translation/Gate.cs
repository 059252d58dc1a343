using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A call and a halt, through which a host enters a routine.</summary>
/// <param name="Routine">The routine.</param>
/// <param name="Start">The index of the call.</param>
/// <param name="Parameters">Where each parameter is in the routine's frame.</param>
/// <param name="ParametersSize">How many bytes they take.</param>
/// <param name="Result">The address to which the result goes.</param>
internal sealed record Gate(RoutineSymbol Routine, int Start, ImmutableArray<int> Parameters, int ParametersSize, int Result);
