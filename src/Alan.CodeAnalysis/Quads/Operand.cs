using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>What a quad reads: a <see cref="Constant"/>, a <see cref="Variable"/> or an <see cref="Address"/>.</summary>
public abstract class Operand
{
    private protected Operand(TypeSymbol type) => Type = type;

    /// <summary>The type of its value.</summary>
    public TypeSymbol Type { get; }

    /// <summary>The variable that the operand is, or whose address it is.</summary>
    internal Variable? Root => this as Variable ?? (this as Address)?.Variable;
}
