using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>Which .NET types stand for which of a program's.</summary>
internal static class HostTypes
{
    /// <summary>Each .NET scalar, its array, and the types that it can stand for, the best first.</summary>
    private static readonly (Type Scalar, Type? Array, string Name, TypeSymbol[] Types)[] Rows =
    [
        (typeof(int), typeof(int[]), "int", [TypeSymbol.Int]),
        (typeof(byte), typeof(byte[]), "byte", [TypeSymbol.Byte]),
        (typeof(bool), typeof(bool[]), "bool", [TypeSymbol.Bool, TypeSymbol.Byte, TypeSymbol.Int]),
        (typeof(double), typeof(double[]), "double", [TypeSymbol.Real]),
        (typeof(string), typeof(string[]), "string", [TypeSymbol.String]),
        (typeof(char), null, "char", [TypeSymbol.Byte]),
    ];

    /// <summary>The type that a language with some scalars has for a .NET type; null if it has none.</summary>
    public static TypeSymbol? InLanguage(Type type, IReadOnlyCollection<TypeSymbol> scalars, int? firstIndex)
    {
        foreach (var row in Rows)
        {
            if (row.Scalar == type && row.Types.FirstOrDefault(scalars.Contains) is { } scalar)
                return scalar;
            if (row.Array == type && firstIndex is { } first && scalars.Contains(row.Types[0]))
                return row.Types[0].MakeArray(length: null, first);
        }

        // With no strings of its own, a language has bytes that end in a zero.
        return type == typeof(string) && firstIndex is { } start ? TypeSymbol.Byte.MakeArray(length: null, start) : null;
    }

    /// <summary>Whether a .NET type can hold the values of a program's.</summary>
    public static bool StandsFor(Type type, TypeSymbol symbol)
    {
        foreach (var row in Rows)
        {
            if (row.Scalar == type)
                return symbol.IsArray ? type == typeof(string) && symbol.Element == TypeSymbol.Byte : row.Types.Contains(symbol);
            if (row.Array == type)
                return symbol.IsArray && row.Types[0] == symbol.Cell;
        }

        return false;
    }

    /// <summary>The .NET type that best stands for a program's; null for a pointer.</summary>
    public static Type? Natural(TypeSymbol symbol)
    {
        var row = Array.Find(Rows, row => row.Types[0] == symbol.Cell);
        return symbol.IsArray ? row.Array : row.Scalar;
    }

    /// <summary>A type as C# writes it.</summary>
    public static string NameOf(Type? type)
    {
        foreach (var row in Rows)
        {
            if (type is not null && (row.Scalar == type || row.Array == type))
                return row.Scalar == type ? row.Name : $"{row.Name}[]";
        }

        return type?.Name ?? "null";
    }
}
