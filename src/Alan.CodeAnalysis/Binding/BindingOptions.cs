using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Binding;

/// <summary>The options that change what a binder accepts.</summary>
/// <param name="Strict">Whether the language's strict mode is on.</param>
/// <param name="CheckInitialization">Whether a read before an assignment is an error, in a language that says so.</param>
/// <param name="Library">The routines that are visible around the program: the language's, and the host's.</param>
internal readonly record struct BindingOptions(bool Strict, bool CheckInitialization, ImmutableArray<RoutineSymbol> Library);
