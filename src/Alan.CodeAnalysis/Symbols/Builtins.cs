using System.Collections.Immutable;

namespace Alan.CodeAnalysis.Symbols;

/// <summary>The signatures of the library routines.</summary>
internal static class Builtins
{
    private static readonly TypeSymbol Bytes = TypeSymbol.Byte.MakeArray(null);

    /// <summary>The library that Alan and Dana have in common.</summary>
    public static ImmutableArray<RoutineSymbol> Ntua { get; } =
    [
        Declare("writeInteger", Builtin.WriteInteger, TypeSymbol.Void, ("n", TypeSymbol.Int)),
        Declare("writeByte", Builtin.WriteByte, TypeSymbol.Void, ("b", TypeSymbol.Byte)),
        Declare("writeChar", Builtin.WriteChar, TypeSymbol.Void, ("b", TypeSymbol.Byte)),
        Declare("writeString", Builtin.WriteBytes, TypeSymbol.Void, ("s", Bytes)),
        Declare("readInteger", Builtin.ReadInteger, TypeSymbol.Int),
        Declare("readByte", Builtin.ReadByte, TypeSymbol.Byte),
        Declare("readChar", Builtin.ReadChar, TypeSymbol.Byte),
        Declare("readString", Builtin.ReadBytes, TypeSymbol.Void, ("n", TypeSymbol.Int), ("s", Bytes)),
        Declare("extend", Builtin.Extend, TypeSymbol.Int, ("b", TypeSymbol.Byte)),
        Declare("shrink", Builtin.Shrink, TypeSymbol.Byte, ("i", TypeSymbol.Int)),
        Declare("strlen", Builtin.Strlen, TypeSymbol.Int, ("s", Bytes)),
        Declare("strcmp", Builtin.Strcmp, TypeSymbol.Int, ("s1", Bytes), ("s2", Bytes)),
        Declare("strcpy", Builtin.Strcpy, TypeSymbol.Void, ("trg", Bytes), ("src", Bytes)),
        Declare("strcat", Builtin.Strcat, TypeSymbol.Void, ("trg", Bytes), ("src", Bytes)),
    ];

    /// <summary>A library routine. It takes arrays by reference, and all else by value.</summary>
    public static RoutineSymbol Declare(string name, Builtin builtin, TypeSymbol result, params (string, TypeSymbol)[] parameters) =>
        new(name, location: null, containingRoutine: null, [.. parameters.Select(DeclareParameter)], result, builtin);

    public static ParameterSymbol DeclareParameter((string Name, TypeSymbol Type) parameter) =>
        new(parameter.Name, location: null, parameter.Type, parameter.Type.IsArray ? PassingMode.Reference : PassingMode.Value);
}
