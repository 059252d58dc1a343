namespace Alan.CodeAnalysis.Quads;

/// <summary>What a quad does. Below, <c>x</c> and <c>y</c> are its operands, and the value described goes to its result.</summary>
public enum Opcode
{
    /// <summary><c>x</c>, of any type.</summary>
    Copy,

    /// <summary><c>x + y</c>. Like all arithmetic on integers, it wraps.</summary>
    Add,

    /// <summary><c>x - y</c>.</summary>
    Subtract,

    /// <summary><c>x * y</c>.</summary>
    Multiply,

    /// <summary><c>x / y</c>, truncated for integers. Checked, it fails if <c>y</c> is zero.</summary>
    Divide,

    /// <summary><c>x / y</c> for reals, truncated towards zero. Checked like <see cref="Divide"/>.</summary>
    WholeDivide,

    /// <summary>The remainder of <c>x / y</c>, with the sign of <c>x</c>. Checked like <see cref="Divide"/>.</summary>
    Remainder,

    /// <summary><c>-x</c> for a real.</summary>
    Negate,

    /// <summary>1 if <c>x</c> is zero, else 0.</summary>
    Not,

    /// <summary>1 if both <c>x</c> and <c>y</c> are nonzero, else 0.</summary>
    And,

    /// <summary>1 if either <c>x</c> or <c>y</c> is nonzero, else 0.</summary>
    Or,

    /// <summary><c>x</c>, from a byte to an int or back.</summary>
    Convert,

    /// <summary>
    /// The address of element <c>y</c> of the array at the address <c>x</c>. Checked, it fails if there is no such element.
    /// </summary>
    Element,

    /// <summary>The value at the address <c>x</c>.</summary>
    Load,

    /// <summary>Stores <c>y</c> at the address <c>x</c>. No result.</summary>
    Store,

    /// <summary>Fails if the pointer <c>x</c> is null. No result.</summary>
    CheckPointer,

    /// <summary>
    /// Calls <see cref="Quad.Callee"/> with the operands: a value for each value parameter, and an address for each other.
    /// </summary>
    Call,

    /// <summary>Ends a block: goes to <see cref="Quad.Target"/>.</summary>
    Jump,

    /// <summary>
    /// Ends a block: goes to <see cref="Quad.Target"/> if <see cref="Quad.Relation"/> holds of <c>x</c> and <c>y</c>, else
    /// to <see cref="Quad.Otherwise"/>.
    /// </summary>
    Branch,

    /// <summary>Ends a block: leaves the routine, with the result <c>x</c> if it has one.</summary>
    Return,

    /// <summary>Ends a block: raises <see cref="Quad.Error"/>.</summary>
    Fail,
}
