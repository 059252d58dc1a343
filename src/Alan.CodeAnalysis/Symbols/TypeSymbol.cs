using System.Text;

namespace Alan.CodeAnalysis.Symbols;

/// <summary>A type. Types are equal when their structure is.</summary>
public sealed class TypeSymbol : IEquatable<TypeSymbol>
{
    /// <summary>Sizes stop growing here, far past every limit, so that adding them cannot overflow.</summary>
    private const long HugeSize = 1L << 38;

    private TypeSymbol? _pointer;

    private TypeSymbol(TypeKind kind, long size, TypeSymbol? element = null, int? length = null, int firstIndex = 0)
    {
        Kind = kind;
        Size = size;
        Element = element;
        Length = length;
        FirstIndex = firstIndex;
        Cell = kind == TypeKind.Array ? element!.Cell : this;
    }

    /// <summary>The type of something erroneous.</summary>
    public static TypeSymbol Error { get; } = new(TypeKind.Error, 0);

    /// <summary>The result type of a procedure.</summary>
    public static TypeSymbol Void { get; } = new(TypeKind.Void, 0);

    /// <summary>The 32-bit integer.</summary>
    public static TypeSymbol Int { get; } = new(TypeKind.Int, 4);

    /// <summary>The byte.</summary>
    public static TypeSymbol Byte { get; } = new(TypeKind.Byte, 1);

    /// <summary>The truth value.</summary>
    public static TypeSymbol Bool { get; } = new(TypeKind.Bool, 1);

    /// <summary>The double.</summary>
    public static TypeSymbol Real { get; } = new(TypeKind.Real, 8);

    /// <summary>The immutable string.</summary>
    public static TypeSymbol String { get; } = new(TypeKind.String, 8);

    /// <summary>What kind of type it is.</summary>
    public TypeKind Kind { get; }

    /// <summary>The type of an array's elements, or of what a pointer points to; otherwise null.</summary>
    public TypeSymbol? Element { get; }

    /// <summary>An array's length; null for an open array, whose length is that of its argument, and for other types.</summary>
    public int? Length { get; }

    /// <summary>The index of an array's first element.</summary>
    public int FirstIndex { get; }

    /// <summary>The bytes that a value takes; 0 for an open array.</summary>
    internal long Size { get; }

    /// <summary>What an array is made of, below all its dimensions; any other type itself.</summary>
    internal TypeSymbol Cell { get; }

    internal bool IsError => Kind == TypeKind.Error;

    internal bool IsVoid => Kind == TypeKind.Void;

    internal bool IsArray => Kind == TypeKind.Array;

    internal bool IsOpenArray => IsArray && Length is null;

    internal bool IsInteger => Kind is TypeKind.Int or TypeKind.Byte or TypeKind.Bool;

    /// <summary>Whether two types are the same.</summary>
    public static bool operator ==(TypeSymbol? left, TypeSymbol? right)
    {
        while (!ReferenceEquals(left, right))
        {
            if (left is null || right is null)
                return false;
            if (left.Kind != right.Kind || left.Length != right.Length || left.FirstIndex != right.FirstIndex)
                return false;
            left = left.Element;
            right = right.Element;
        }

        return true;
    }

    /// <summary>Whether two types differ.</summary>
    public static bool operator !=(TypeSymbol? left, TypeSymbol? right) => !(left == right);

    /// <summary>The type of arrays of this type; open if there is no length.</summary>
    public TypeSymbol MakeArray(int? length, int firstIndex = 0)
    {
        if (IsError)
            return this;
        var size = Int128.Min((Int128)Size * (length ?? 0), HugeSize);
        return new(TypeKind.Array, (long)size, this, length, firstIndex);
    }

    /// <summary>The type of pointers to this type.</summary>
    public TypeSymbol MakePointer() => IsError ? this : _pointer ??= new(TypeKind.Pointer, 8, this);

    /// <inheritdoc/>
    public bool Equals(TypeSymbol? other) => this == other;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => this == obj as TypeSymbol;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Length, Cell.Kind);

    /// <summary>The type in a neutral notation, such as <c>int[3][4]</c> or <c>byte*</c>.</summary>
    public override string ToString()
    {
        var suffix = new StringBuilder();
        var type = this;
        for (; type.Element is not null; type = type.Element)
            suffix.Append(type.IsArray ? $"[{type.Length}]" : "*");
        return NameOf(type.Kind) + suffix;
    }

    /// <summary>
    /// Whether a place of a type can stand where this is expected: it is the same, or an array that fills an open one.
    /// </summary>
    internal bool Accepts(TypeSymbol type) => this == type || (IsOpenArray && type.IsArray && Element == type.Element);

    private static string NameOf(TypeKind kind) => kind switch
    {
        TypeKind.Error => "error",
        TypeKind.Void => "void",
        TypeKind.Int => "int",
        TypeKind.Byte => "byte",
        TypeKind.Bool => "bool",
        TypeKind.Real => "real",
        TypeKind.String => "string",
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "The kind of type has no name."),
    };
}
