using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis.Symbols;

/// <summary>A parameter of a routine.</summary>
public sealed class ParameterSymbol : VariableSymbol
{
    internal ParameterSymbol(string name, Location? location, TypeSymbol type, PassingMode mode, bool isReadOnly = false)
        : base(name, location, null, type, isReadOnly) => Mode = mode;

    /// <inheritdoc/>
    public override SymbolKind Kind => SymbolKind.Parameter;

    /// <summary>How it gets its argument.</summary>
    public PassingMode Mode { get; }

    internal override string Noun => IsReadOnly ? "constant parameter" : "parameter";
}
