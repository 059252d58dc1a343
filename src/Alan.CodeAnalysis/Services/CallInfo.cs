using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Services;

/// <summary>The call around a position.</summary>
/// <param name="Routine">What is called.</param>
/// <param name="ArgumentIndex">Which argument the position is in, from 0.</param>
public sealed record CallInfo(RoutineSymbol Routine, int ArgumentIndex);
