using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>A named place. As an operand it stands for the value that it holds when the quad runs.</summary>
public sealed class Variable : Operand
{
    private Address? _address;

    internal Variable(
        VariableKind kind,
        TypeSymbol type,
        RoutineSymbol? owner,
        VariableSymbol? symbol = null,
        Constant? contents = null)
        : base(type) => (Kind, Owner, Symbol, Contents) = (kind, owner, symbol, contents);

    /// <summary>Where it lives.</summary>
    public VariableKind Kind { get; }

    /// <summary>The routine of which each call has its own; null for a literal.</summary>
    public RoutineSymbol? Owner { get; }

    /// <summary>Its declaration; null for a temporary or a literal.</summary>
    public VariableSymbol? Symbol { get; }

    /// <summary>The operand for its address.</summary>
    public Address Address => _address ?? Interlocked.CompareExchange(ref _address, new(this), null) ?? _address;

    /// <summary>The string with which a literal starts, without its final 0.</summary>
    internal Constant? Contents { get; }

    internal bool IsTemporary => Kind == VariableKind.Temporary;

    internal bool IsReference => Kind == VariableKind.Reference;

    /// <summary>A new temporary for a routine.</summary>
    public static Variable CreateTemporary(RoutineSymbol owner, TypeSymbol type) => new(VariableKind.Temporary, type, owner);

    /// <summary>The name in the source. Temporaries are numbered only by listings.</summary>
    public override string ToString() => Symbol?.Name ?? Contents?.ToString() ?? "$";
}
