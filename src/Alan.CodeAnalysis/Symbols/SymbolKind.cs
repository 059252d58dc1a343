namespace Alan.CodeAnalysis.Symbols;

/// <summary>What a <see cref="Symbol"/> is, under Roslyn's names.</summary>
public enum SymbolKind
{
    /// <summary>A <see cref="VariableSymbol"/> that is no parameter: a variable or a constant, at any level.</summary>
    Local,

    /// <summary>A <see cref="ParameterSymbol"/>.</summary>
    Parameter,

    /// <summary>A <see cref="RoutineSymbol"/>.</summary>
    Method,

    /// <summary>A <see cref="LabelSymbol"/>.</summary>
    Label,
}
