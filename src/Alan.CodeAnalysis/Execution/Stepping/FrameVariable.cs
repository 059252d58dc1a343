using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A parameter or a variable of one call.</summary>
public sealed class FrameVariable
{
    internal FrameVariable(VariableSymbol symbol, StoredValue value, StoragePlace? referent)
    {
        Symbol = symbol;
        Value = value;
        Referent = referent;
    }

    /// <summary>Its declaration.</summary>
    public VariableSymbol Symbol { get; }

    /// <summary>What reading it gives.</summary>
    public StoredValue Value { get; }

    /// <summary>What a parameter by reference is another name for; null for any other variable, and for a string literal.</summary>
    public StoragePlace? Referent { get; }

    /// <summary>The name, any referent, and the value.</summary>
    public override string ToString() => Referent is null ? $"{Symbol} = {Value}" : $"{Symbol} -> {Referent} = {Value}";
}
