using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis.Symbols;

/// <summary>A variable, a constant or a parameter.</summary>
public class VariableSymbol : Symbol
{
    internal VariableSymbol(
        string name,
        Location? location,
        RoutineSymbol? containingRoutine,
        TypeSymbol type,
        bool isReadOnly = false)
        : base(name, location, containingRoutine)
    {
        Type = type;
        IsReadOnly = isReadOnly;
    }

    /// <inheritdoc/>
    public override SymbolKind Kind => SymbolKind.Local;

    /// <summary>The type.</summary>
    public TypeSymbol Type { get; }

    /// <summary>Whether it is declared <c>const</c>.</summary>
    public bool IsReadOnly { get; }

    internal override string Noun => IsReadOnly ? "constant" : "variable";
}
