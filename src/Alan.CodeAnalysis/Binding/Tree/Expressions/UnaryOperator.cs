namespace Alan.CodeAnalysis.Binding;

/// <summary>What a <see cref="BoundUnary"/> does.</summary>
public enum UnaryOperator
{
    /// <summary>Gives the operand's value, which is not a place: a plus sign, or parentheses.</summary>
    Identity,

    /// <summary>Changes the sign.</summary>
    Negate,

    /// <summary>Logical negation, of a truth value or a byte.</summary>
    Not,

    /// <summary>The address of a place.</summary>
    AddressOf,

    /// <summary>The place that a pointer points to.</summary>
    Dereference,

    /// <summary>Adds one to a place, and is then that place.</summary>
    Increment,

    /// <summary>Takes one from a place, and is then that place.</summary>
    Decrement,
}
