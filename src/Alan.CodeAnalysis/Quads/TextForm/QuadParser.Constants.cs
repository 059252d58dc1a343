using System.Collections.Immutable;
using System.Globalization;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

// Types and constants, which need no names.
internal sealed partial class QuadParser
{
    private static TypeSymbol ReadType(TokenLine line)
    {
        // The outermost prefix is read first, and applied last.
        var prefixes = new Stack<Func<TypeSymbol, TypeSymbol>>();
        while (line.Current is "*" or "[")
            prefixes.Push(ReadTypePrefix(line));

        var type = line.TakeOneOf(QuadWords.BaseTypes, QuadWords.NameOfBaseType, "a type");
        while (prefixes.TryPop(out var apply))
            type = apply(type);
        return type;
    }

    private static Func<TypeSymbol, TypeSymbol> ReadTypePrefix(TokenLine line)
    {
        if (line.TryTake("*"))
            return target => target.MakePointer();

        line.Expect("[");
        int? length = line.IsAtNumber ? line.TakeInteger() : null;
        if (length <= 0)
            throw line.Error("an array must have an element");

        var firstIndex = line.TryTake(QuadWords.From) ? line.TakeInteger() : 0;
        line.Expect("]");
        return element => element.MakeArray(length, firstIndex);
    }

    private static Constant? TryReadConstant(TokenLine line)
    {
        if (line.IsAtNumber)
            return ReadNumber(line);
        if (line.Current.StartsWith('"'))
            return ReadString(line);
        if (line.Current.StartsWith('\''))
            return ReadByte(line);
        if (line.Current is QuadWords.True or QuadWords.False)
            return Constant.Of(TypeSymbol.Bool, line.Take() == QuadWords.True ? 1 : 0);
        if (line.Current is not (QuadWords.Zero or QuadWords.RealBits) || line.Peek(1) != "(")
            return null;

        var isZero = line.Take() == QuadWords.Zero;
        line.Expect("(");
        var constant = isZero ? Constant.Zero(ReadType(line)) : ReadBitsOfReal(line);
        line.Expect(")");
        return constant;
    }

    private static Constant ReadNumber(TokenLine line)
    {
        if (!line.Current.AsSpan().ContainsAny(".Ee"))
            return Constant.Of(line.TakeInteger());
        if (!double.TryParse(line.Current, NumberStyles.Float, CultureInfo.InvariantCulture, out var real))
            throw line.Expected("a number");

        line.Take();
        return Constant.Of(real);
    }

    private static Constant ReadBitsOfReal(TokenLine line)
    {
        var digits = line.Current is ['0', 'x', .. var rest] ? rest : "";
        if (!long.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var bits))
            throw line.Expected("64 bits in hexadecimal");

        line.Take();
        return Constant.Of(BitConverter.Int64BitsToDouble(bits));
    }

    private static Constant ReadString(TokenLine line) =>
        line.Current.StartsWith('"') ? Constant.OfString(ReadQuotation(line)) : throw line.Expected("a string");

    private static Constant ReadByte(TokenLine line) =>
        ReadQuotation(line) is [var only] ? Constant.Of(TypeSymbol.Byte, only) : throw line.Error("a character must be one byte");

    private static ImmutableArray<byte> ReadQuotation(TokenLine line)
    {
        var bytes = ImmutableArray.CreateBuilder<byte>();
        var rest = line.Take().AsSpan()[1..^1];
        while (!rest.IsEmpty)
        {
            var (value, length) = rest switch
            {
                ['\\', 'n', ..] => ('\n', 2),
                ['\\', 't', ..] => ('\t', 2),
                ['\\', 'r', ..] => ('\r', 2),
                ['\\', '0', ..] => ('\0', 2),
                ['\\', '\\' or '"' or '\'', ..] => (rest[1], 2),
                ['\\', 'x', var high, var low, ..] when char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low) =>
                    ((char)Convert.FromHexString(rest[2..4])[0], 4),
                ['\\', ..] => throw line.Error("a quotation has an unknown escape"),
                [> '\x7F', ..] => throw line.Error("a quotation must spell a byte above 127 as an escape"),
                _ => (rest[0], 1),
            };
            bytes.Add((byte)value);
            rest = rest[length..];
        }

        return bytes.ToImmutable();
    }
}
