using System.Diagnostics;
using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>A typed operand of an LLVM instruction, such as <c>i32 %7</c>.</summary>
internal readonly record struct IrValue(string Type, string Name)
{
    public const string Int = "i32", Byte = "i8", Long = "i64", Flag = "i1", Pointer = "ptr", Void = "void";

    public static IrValue Of(long number, string type = Int) => new(type, number.ToString(CultureInfo.InvariantCulture));

    public static string TypeOf(TypeSymbol type) => type.Kind switch
    {
        TypeKind.Void => Void,
        TypeKind.Int => Int,
        TypeKind.Byte or TypeKind.Bool => Byte,
        TypeKind.Real => "double",
        TypeKind.Array => $"[{type.Size / type.Cell.Size} x {TypeOf(type.Cell)}]",
        TypeKind.Pointer or TypeKind.String => Pointer,
        _ => throw new UnreachableException($"No value has the type {type}."),
    };

    /// <summary>Bytes as the inside of a quoted string. Only letters, digits and a few marks stand for themselves.</summary>
    public static string Escape(ReadOnlySpan<byte> bytes) =>
        string.Concat(bytes.ToArray()
            .Select(b => b is >= 32 and < 127 and not (byte)'"' and not (byte)'\\' ? ((char)b).ToString() : $"\\{b:X2}"));

    public static string Escape(string text) => Escape(Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// A source name as part of an LLVM name. It always follows a prefix with a dot, so it can never be a name of C or the
    /// runtime.
    /// </summary>
    public static string Suffix(object name) =>
        name.ToString() is { Length: <= 64 } text && text.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? text : "_";

    public override string ToString() => $"{Type} {Name}";
}
