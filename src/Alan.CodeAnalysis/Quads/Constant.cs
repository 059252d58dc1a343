using System.Collections.Immutable;
using System.Globalization;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Quads;

/// <summary>A value known at compile time. Constants are equal when their types and bits are.</summary>
public sealed class Constant : Operand, IEquatable<Constant>
{
    private Constant(TypeSymbol type, long bits, ImmutableArray<byte>? bytes = null) : base(type)
    {
        Bits = bits;
        Bytes = bytes ?? [];
    }

    /// <summary>The value of an integer, a byte or a truth value (0 or 1).</summary>
    public int Integer => (int)Bits;

    /// <summary>The value of a real.</summary>
    public double Real => BitConverter.Int64BitsToDouble(Bits);

    /// <summary>The bytes of a string.</summary>
    public ImmutableArray<byte> Bytes { get; }

    internal long Bits { get; }

    /// <summary>How the source wrote it; null for one that the compiler made.</summary>
    internal string? Spelling { get; private set; }

    /// <summary>An integer, a byte or a truth value, wrapped to its type.</summary>
    public static Constant Of(TypeSymbol type, int value) => new(type, type.Kind switch
    {
        TypeKind.Int => value,
        TypeKind.Byte => (byte)value,
        TypeKind.Bool => value == 0 ? 0 : 1,
        _ => throw new ArgumentException($"{type} is not a type of integers.", nameof(type)),
    });

    /// <summary>An <c>int</c>.</summary>
    public static Constant Of(int value) => new(TypeSymbol.Int, value);

    /// <summary>A real.</summary>
    public static Constant Of(double value) => new(TypeSymbol.Real, BitConverter.DoubleToInt64Bits(value));

    /// <summary>
    /// The value with which a variable of a type starts: zero, false, the empty string, null, or an array of those.
    /// </summary>
    public static Constant Zero(TypeSymbol type) => new(type, 0);

    /// <inheritdoc/>
    public bool Equals(Constant? other) =>
        other is not null && Bits == other.Bits && Type == other.Type && Bytes.AsSpan().SequenceEqual(other.Bytes.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Constant);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Bits, Type.Kind, Bytes.Length);

    /// <summary>The constant as a literal.</summary>
    public override string ToString() => Spelling is null ? CanonicalSpelling() : Printable.Escape(Spelling);

    internal static Constant OfString(ImmutableArray<byte> bytes) => new(TypeSymbol.String, 0, bytes);

    /// <summary>The constant for the value of a literal in the bound tree.</summary>
    internal static Constant FromValue(object value, string? spelling)
    {
        var constant = value switch
        {
            int number => Of(number),
            byte number => Of(TypeSymbol.Byte, number),
            bool truth => Of(TypeSymbol.Bool, truth ? 1 : 0),
            double real => Of(real),
            _ => OfString((ImmutableArray<byte>)value),
        };
        constant.Spelling = spelling;
        return constant;
    }

    internal object ToValue() => Type.Kind switch
    {
        TypeKind.Int => Integer,
        TypeKind.Byte => (byte)Bits,
        TypeKind.Bool => Bits != 0,
        TypeKind.Real => Real,
        TypeKind.String => Bytes,
        _ => throw Unhandled.Member(Type.Kind),
    };

    /// <summary>The constant as a literal, however the source wrote it.</summary>
    internal string CanonicalSpelling() => Type.Kind switch
    {
        TypeKind.Int => Integer.ToString(CultureInfo.InvariantCulture),
        TypeKind.Byte => Printable.Literal([(byte)Bits], '\''),
        TypeKind.Bool => Bits == 0 ? "false" : "true",
        TypeKind.Real => SpellingOf(Real),
        TypeKind.String => Printable.Literal(Bytes.AsSpan(), '"'),
        TypeKind.Array or TypeKind.Pointer or TypeKind.Void or TypeKind.Error => "zero",
        _ => throw Unhandled.Member(Type.Kind),
    };

    private static string SpellingOf(double real)
    {
        var looksLikeAnInteger = double.IsInteger(real) && Math.Abs(real) < 1e15;
        return real.ToString(looksLikeAnInteger ? "F1" : "R", CultureInfo.InvariantCulture);
    }
}
