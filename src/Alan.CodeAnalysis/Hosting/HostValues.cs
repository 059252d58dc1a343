using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis;

/// <summary>Checks what a host gives and asks for, before anything runs.</summary>
internal static class HostValues
{
    public static void CheckReadable<T>(Symbol source, TypeSymbol type)
    {
        var isAnyType = typeof(T) == typeof(object) && HostTypes.Natural(type) is not null;
        if (isAnyType || HostTypes.StandsFor(typeof(T), type))
            return;

        var reason = type.IsVoid ? "has no result" : $"gives {Describe(type)}, not `{HostTypes.NameOf(typeof(T))}`";
        throw new ArgumentException($"The {source.Noun} `{source}` {reason}.");
    }

    public static void Check(VariableSymbol target, object? value)
    {
        if (value is int && ReferenceEquals(target.Type, TypeSymbol.Int))
            return;
        if (FaultOf(target, value) is not { } fault)
            return;

        var owner = target is ParameterSymbol ? $" of `{target.ContainingRoutine}`" : "";
        throw new ArgumentException($"The {target.Noun} `{target}`{owner} {fault}.");
    }

    private static string Describe(TypeSymbol type) =>
        HostTypes.Natural(type) is { } natural ? $"`{HostTypes.NameOf(natural)}`" : "a pointer, which a host cannot have";

    private static string? FaultOf(VariableSymbol target, object? value)
    {
        var type = target.Type;
        var isCell = value is Array && !type.IsArray && target is ParameterSymbol { Mode: not PassingMode.Value };
        var needed = isCell ? type.MakeArray(1) : type;
        if (value is null || !HostTypes.StandsFor(value.GetType(), needed))
            return $"takes {Describe(type)}, but is given `{HostTypes.NameOf(value?.GetType())}`";
        if (value is char and > (char)byte.MaxValue)
            return "takes one byte, but is given a character above U+00FF";
        return needed.IsArray ? FaultOfLength(needed, value) : null;
    }

    private static string? FaultOfLength(TypeSymbol array, object value)
    {
        var cells = Marshaller.SizeOf(value, array) / array.Cell.Size;
        if (array.IsOpenArray)
        {
            var row = array.Element!.Size / array.Cell.Size;
            return cells % row == 0 ? null : $"has rows of {row} elements, but is given {cells} in all";
        }

        var length = array.Size / array.Cell.Size;
        if (value is string)
            return cells <= length ? null : $"has {length} bytes, but the string needs {cells} with its final zero";
        var elements = length == 1 ? "element" : "elements";
        return cells == length ? null : $"has {length} {elements}, but is given {cells}";
    }
}
