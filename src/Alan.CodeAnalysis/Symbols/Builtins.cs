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

    public static RoutineSymbol Declare(string name, Builtin builtin, TypeSymbol result, params (string Name, TypeSymbol Type)[] parameters) =>
        new(name, null, null,
            [.. parameters.Select(p =>
                new ParameterSymbol(p.Name, null, p.Type, p.Type.IsArray ? PassingMode.Reference : PassingMode.Value))],
            result, builtin);

    /// <summary>Whether it can end in a run-time error: by running off an array, or on bad input.</summary>
    public static bool MayFail(this Builtin builtin) =>
        builtin is Builtin.WriteBytes or Builtin.ReadBytes or (>= Builtin.ScanInteger and <= Builtin.ScanString) or >= Builtin.Strlen;

    /// <summary>Whether it stores into the array that is its argument at an index.</summary>
    public static bool Writes(this Builtin builtin, int argument) =>
        (builtin, argument) is (Builtin.ReadBytes, 1) or (Builtin.Strcpy or Builtin.Strcat, 0);

    public static bool IsConversion(this Builtin builtin) => builtin is Builtin.Extend or Builtin.Shrink;
}
