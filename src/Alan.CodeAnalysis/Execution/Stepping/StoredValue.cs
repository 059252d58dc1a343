using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>A value of any type, as it was when the stack was read.</summary>
public sealed class StoredValue
{
    internal StoredValue(TypeSymbol type) => Type = type;

    /// <summary>Its type.</summary>
    public TypeSymbol Type { get; }

    /// <summary>An <c>int</c>, <c>byte</c>, <c>bool</c>, <c>double</c> or <c>string</c>; null for an array or a pointer.</summary>
    public object? Scalar { get; internal init; }

    /// <summary>The number of an array's elements; else 0.</summary>
    public int Length { get; internal init; }

    /// <summary>An array's first elements, as many as were asked for.</summary>
    public ImmutableArray<StoredValue> Elements { get; internal init; } = [];

    /// <summary>What a pointer points to; null if it is null, or has outlived its variable.</summary>
    public StoragePlace? Target { get; internal init; }

    /// <summary>Whether it is the null pointer.</summary>
    public bool IsNull { get; internal init; }

    /// <summary>The value, much as a program would write it.</summary>
    public override string ToString() => Scalar switch
    {
        byte character => Printable.Literal([character], '\''),
        string text => Printable.Literal(Encoding.UTF8.GetBytes(text), '"'),
        bool truth => truth ? "true" : "false",
        double real => real.ToString(double.IsInteger(real) && Math.Abs(real) < 1e15 ? "0.0" : "R", CultureInfo.InvariantCulture),
        int number => number.ToString(CultureInfo.InvariantCulture),
        _ when Type.IsArray => $"[{string.Join(", ", Elements)}{(Elements.Length < Length ? ", ..." : "")}]",
        _ => IsNull ? "null" : $"&{Target?.ToString() ?? "?"}",
    };
}
