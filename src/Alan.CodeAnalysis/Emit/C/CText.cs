using System.Collections.Frozen;
using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.C;

/// <summary>How C spells types, constants and comments.</summary>
internal static class CText
{
    public const int LongestComment = 100;

    /// <summary>The keywords of C up to C23, those of GNU C, and the macros in lower case that a compiler or a header may define.</summary>
    private static readonly FrozenSet<string> Reserved = """
        alignas alignof asm auto bool break case char const constexpr continue default do double else enum extern false float for
        goto if inline int long nullptr register restrict return short signed sizeof static struct switch true typedef typeof union
        unsigned void volatile while cdecl errno i386 linux main memmove memset mips sparc stderr stdin stdout sun unix
        """.Split([' ', '\n']).ToFrozenSet();

    public static bool IsReserved(string name) => Reserved.Contains(name);

    /// <summary>What goes before a name to declare it.</summary>
    public static string Of(LowType type) => type switch
    {
        LowType.None => "void ",
        LowType.I8 => "uint8_t ",
        LowType.I32 => "int32_t ",
        LowType.F64 => "double ",
        LowType.Ptr => "void *",
        _ => throw new NotSupportedException($"C has no code for values of {type}."),
    };

    /// <summary>As <c>library.h</c> has them.</summary>
    public static string Of(RuntimeError error) => error switch
    {
        RuntimeError.DivisionByZero => "DIVISION_BY_ZERO",
        RuntimeError.IndexOutOfBounds => "INDEX_OUT_OF_BOUNDS",
        RuntimeError.ArrayOverrun => "ARRAY_OVERRUN",
        RuntimeError.NullDereference => "NULL_DEREFERENCE",
        RuntimeError.AssertionFailed => "ASSERTION_FAILED",
        RuntimeError.BadInput => "BAD_INPUT",
        RuntimeError.MissingResult => "MISSING_RESULT",
        RuntimeError.StackOverflow => "STACK_OVERFLOW",
        RuntimeError.OutOfMemory => "OUT_OF_MEMORY",
        RuntimeError.InvalidOperation or RuntimeError.None => "INVALID_OPERATION",
        _ => throw Unhandled.Member(error),
    };

    // The least int has no literal: its digits alone would not be an int.
    public static string Number(long value) => value == int.MinValue ? "(-2147483647 - 1)" : value.ToString(CultureInfo.InvariantCulture);

    public static string OfConstant(Value constant) => constant.Type switch
    {
        LowType.I32 or LowType.I64 => Number(constant.Bits),
        LowType.F64 => OfReal(BitConverter.Int64BitsToDouble(constant.Bits)),
        LowType.Ptr => "NULL",
        var other => throw Unhandled.Member(other),
    };

    /// <summary>A string literal. An octal escape has three digits at most, and two question marks could start a trigraph.</summary>
    public static string Quote(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder("\"");
        foreach (var value in bytes)
        {
            text.Append((char)value switch
            {
                '\n' => "\\n",
                '"' or '\\' or '?' => $"\\{(char)value}",
                >= ' ' and <= '~' => $"{(char)value}",
                _ => $"\\{Convert.ToString(value, toBase: 8).PadLeft(3, '0')}",
            });
        }

        return text.Append('"').ToString();
    }

    public static string Quote(string text) => Quote(Encoding.UTF8.GetBytes(text));

    /// <summary>The user's words as a comment that they can neither end nor nest in.</summary>
    public static string Comment(string words)
    {
        var text = new StringBuilder();
        foreach (var character in words.Replace('\t', ' '))
        {
            var shown = character is >= ' ' and <= '~' ? character : '_';
            var isPair = text.Length > 0 && (text[^1], shown) is ('*', '/') or ('/', '*') or ('?', '?');
            text.Append(isPair ? " " : "").Append(shown);
        }

        return $"/* {text} */";
    }

    private static string OfReal(double value)
    {
        if (double.IsNaN(value))
            return "NAN";
        if (double.IsInfinity(value))
            return value < 0 ? "-HUGE_VAL" : "HUGE_VAL";

        var digits = value.ToString("R", CultureInfo.InvariantCulture);
        return digits.AsSpan().ContainsAny('.', 'E') ? digits : digits + ".0";
    }
}
