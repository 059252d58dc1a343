namespace Alan.CodeAnalysis.Quads;

/// <summary>Where a <see cref="Variable"/> lives.</summary>
public enum VariableKind
{
    /// <summary>A variable of the source, which is zero at the start of each call of its routine.</summary>
    Local,

    /// <summary>A parameter that holds a copy of its argument.</summary>
    Parameter,

    /// <summary>A parameter that is another name for its argument: reading or writing it reads or writes that.</summary>
    Reference,

    /// <summary>An intermediate result, which only its own routine sees.</summary>
    Temporary,

    /// <summary>The array of a string literal, which lasts for the whole run.</summary>
    Literal,
}
