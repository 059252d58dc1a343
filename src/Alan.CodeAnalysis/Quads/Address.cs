namespace Alan.CodeAnalysis.Quads;

/// <summary>The address of a variable. That of an open array comes with its length.</summary>
public sealed class Address : Operand
{
    internal Address(Variable variable) : base(variable.Type.MakePointer()) => Variable = variable;

    /// <summary>The variable.</summary>
    public Variable Variable { get; }

    /// <inheritdoc/>
    public override string ToString() => $"&{Variable}";
}
