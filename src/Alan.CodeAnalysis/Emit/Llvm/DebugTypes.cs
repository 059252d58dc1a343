using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>The source's types, as a debugger knows them.</summary>
internal sealed class DebugTypes(Metadata metadata)
{
    private const int BitsInByte = 8;

    /// <param name="type">The type.</param>
    /// <param name="count">For an open array, the node of the variable that holds its length.</param>
    public string Of(TypeSymbol type, string? count = null) => type.Kind switch
    {
        _ when StackGuard.IsLow => StackGuard.Continue(deep => Of(deep, count), type),
        TypeKind.Void => "null",
        TypeKind.Int => Basic(type, "DW_ATE_signed"),
        TypeKind.Byte => Basic(type, "DW_ATE_unsigned_char"),
        TypeKind.Bool => Basic(type, "DW_ATE_boolean"),
        TypeKind.Real => Basic(type, "DW_ATE_float"),
        TypeKind.Array => ArrayOf(type.Element!, count ?? $"{type.Length}", type.FirstIndex),
        TypeKind.Pointer => PointerTo(Of(type.Element!)),
        TypeKind.String => PointerTo(StringStructure()),
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    };

    private string Basic(TypeSymbol type, string encoding) =>
        metadata.Share($"!DIBasicType(name: \"{type}\", size: {BitsInByte * type.Size}, encoding: {encoding})");

    private string PointerTo(string type) => metadata.Share($"!DIDerivedType(tag: DW_TAG_pointer_type, baseType: {type}, size: 64)");

    private string ArrayOf(TypeSymbol element, string count, int firstIndex)
    {
        var range = $"!DISubrange(count: {count}, lowerBound: {firstIndex})";
        return metadata.Share($"!DICompositeType(tag: DW_TAG_array_type, baseType: {Of(element)}, elements: !{{{range}}})");
    }

    private string StringStructure()
    {
        var length = Member("length", Of(TypeSymbol.Int), offset: 0);
        var bytes = Member("bytes", ArrayOf(TypeSymbol.Byte, count: "-1", firstIndex: 0), offset: 32);
        var members = $"!{{{length}, {bytes}}}";
        return metadata.Share($"!DICompositeType(tag: DW_TAG_structure_type, name: \"string\", size: 32, elements: {members})");
    }

    private string Member(string name, string type, int offset) =>
        metadata.Share($"!DIDerivedType(tag: DW_TAG_member, name: \"{name}\", baseType: {type}, offset: {offset})");
}
