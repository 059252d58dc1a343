using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Low.Translation;

/// <summary>How the source's types lie in memory.</summary>
internal static class Layout
{
    private const int LongestName = 64;

    /// <summary>The type of a scalar, or of the cells of an array.</summary>
    public static LowType CellOf(TypeSymbol type) => type.Cell.Kind switch
    {
        TypeKind.Void => LowType.None,
        TypeKind.Int => LowType.I32,
        TypeKind.Byte or TypeKind.Bool => LowType.I8,
        TypeKind.Real => LowType.F64,
        TypeKind.Pointer or TypeKind.String => LowType.Ptr,
        var other => throw Unhandled.Member(other),
    };

    /// <summary>The type of the register for a value. An array goes by its address.</summary>
    public static LowType ValueOf(TypeSymbol type) => type.IsArray ? LowType.Ptr : CellOf(type).InRegister();

    public static Storage StorageOf(TypeSymbol type) => new(CellOf(type), type.Size / type.Cell.Size);

    /// <summary>A source name as part of another name, which every assembler takes.</summary>
    public static string NameOf(string? name) =>
        name is { Length: > 0 and <= LongestName } && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? name : "_";
}
