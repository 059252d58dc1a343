namespace Alan.CodeAnalysis.Symbols;

/// <summary>The kinds of type, which all languages share under their own names.</summary>
public enum TypeKind
{
    /// <summary>The type of something erroneous. It agrees with every type, so that one mistake gives one error.</summary>
    Error,

    /// <summary>No value: the result of a procedure.</summary>
    Void,

    /// <summary>A 32-bit two's complement integer.</summary>
    Int,

    /// <summary>An integer from 0 to 255; Zeno's <c>char</c>.</summary>
    Byte,

    /// <summary>A truth value. In Alan, Dana and Cimple it is the type of conditions, which are not values.</summary>
    Bool,

    /// <summary>An IEEE 754 double.</summary>
    Real,

    /// <summary>Zeno's immutable string.</summary>
    String,

    /// <summary>An array.</summary>
    Array,

    /// <summary>The address of a place.</summary>
    Pointer,
}
