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
        : base(type)
    {
        Kind = kind;
        Owner = owner;
        Symbol = symbol;
        Contents = contents;
    }

    /// <summary>Where it lives.</summary>
    public VariableKind Kind { get; }

    /// <summary>The routine of which each call has its own; null for a literal.</summary>
    public RoutineSymbol? Owner { get; }

    /// <summary>Its declaration; null for a temporary or a literal.</summary>
    public VariableSymbol? Symbol { get; }

    /// <summary>The operand for its address.</summary>
    public Address Address
    {
        get
        {
            // Addresses are compared by identity, so all threads must get the same one.
            if (_address is null)
                Interlocked.CompareExchange(ref _address, new Address(this), null);
            return _address;
        }
    }

    /// <summary>The string with which a literal starts, without its final 0.</summary>
    internal Constant? Contents { get; }

    internal bool IsTemporary => Kind == VariableKind.Temporary;

    internal bool IsReference => Kind == VariableKind.Reference;

    /// <summary>A new temporary for a routine.</summary>
    public static Variable CreateTemporary(RoutineSymbol owner, TypeSymbol type) => new(VariableKind.Temporary, type, owner);

    /// <summary>The name in the source. Temporaries are numbered only by listings.</summary>
    public override string ToString() => Symbol?.Name ?? Contents?.ToString() ?? "$";

    internal static Variable CreateLiteral(TypeSymbol type, Constant contents) =>
        new(VariableKind.Literal, type, owner: null, contents: contents);

    internal static Variable CreateLocal(VariableSymbol symbol) => new(VariableKind.Local, symbol.Type, symbol.ContainingRoutine, symbol);

    // A parameter by value and result is a reference too: to a copy that the caller makes.
    internal static Variable CreateParameter(ParameterSymbol symbol)
    {
        var kind = symbol.Mode == PassingMode.Value ? VariableKind.Parameter : VariableKind.Reference;
        return new(kind, symbol.Type, symbol.ContainingRoutine, symbol);
    }
}
