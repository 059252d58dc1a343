namespace Alan.Fuzzing.Generation;

internal sealed partial class Generator
{
    /// <summary>The longest string that a literal holds.</summary>
    private const int LongestText = 10;

    private static readonly Dictionary<int, string> Escapes = new()
    {
        ['\n'] = @"\n",
        ['\t'] = @"\t",
        ['\r'] = @"\r",
        ['\0'] = @"\0",
        ['\\'] = @"\\",
        ['\''] = @"\'",
        ['"'] = "\\\"",
    };

    /// <summary>Several are prefixes of others; several look like comments, escapes or formats.</summary>
    private static readonly string[] Words =
    [
        "", "a", "ab", "abc", "abd", "b", "Zebra", "two words",
        "100%", "%d %s", "-- no", "(* no *)", "*)", "# no", "// no", @"\n", @"a\", "7",
    ];

    /// <summary>Each is exact in binary.</summary>
    private static readonly string[] ExactReals = ["0.25", "0.5", "1.0", "1.5", "3.75", "10.0", "2.0e1", "1.25E+2", "25.0e-2"];

    private static readonly string[] AwkwardReals =
        ["0.0", "0.1", "1.0e308", "1.0e-308", "(-0.0)", "(1.0e308 * 10.0)", "(1.0e308 * 10.0 * 0.0)"];

    private static readonly int[] AwkwardInts =
        [int.MaxValue, int.MinValue, int.MaxValue - 1, 1 << 30, 65536, 32768, -32768, 255, 256];

    private Term Constant(long value)
    {
        Term term;
        if (value == int.MinValue)
            term = Spell(Constant(-int.MaxValue), Operator.Subtract, Constant(1));
        else if (value < 0)
            term = _dialect.Sign('-', Constant(-value));
        else
            term = new(value > 7 && _dice.Chance(4) ? $"{_dice.Pick("0", "00")}{value}" : $"{value}");
        return term with { Values = new(value, value) };
    }

    private Term Number() => _dice.Draw(
        (55, () => Constant(_dice.Between(0, 5))),
        (25, () => Constant(_dice.Between(6, 99))),
        (6, () => Constant(_dice.Between(-20, -1))),
        (5, () => Constant(_dice.Pick(127, 128, 255, 256, 1000, _dice.Between(100, 32767)))),
        (When(_course.HasWideInts, 3), () => Constant(_dice.Pick(32768, 65535, 65536, _dice.Between(70_000, 9_999_999)))),
        (When(!_isPortable, 18), () => Constant(_dice.Pick(AwkwardInts))));

    private Term Literal(Scalar type) => type switch
    {
        Scalar.Int => Number(),
        Scalar.Byte => Character(AnyByte()),
        Scalar.Bool => _dialect.Truth(_dice.Chance(50)),
        Scalar.Real => new(_dice.Pick(_isPortable || _dice.Chance(50) ? ExactReals : AwkwardReals)),
        Scalar.Text => TextLiteral(),
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    };

    private int AnyByte()
    {
        if (_dice.Chance(25))
            return _dice.Pick([.. Escapes.Keys]);
        if (!Has(Features.Bytes) || _dice.Chance(45))
            return _dice.Between(' ', '~');
        return _dice.Pick(1, 2, 3, 127, 128, 200, 255, _dice.Between(128, 255), _dice.Between(128, 255));
    }

    private Term Character(int value)
    {
        var isTruth = Has(Features.ByteLogic) && value <= 1 && _dice.Chance(70);
        var truth = value == 1 ? "true" : "false";
        var text = isTruth ? truth : $"'{InLiteral(value)}'";
        return new(text) { Values = new(value, value) };
    }

    // Both quotes are escaped, and no byte above 127 is raw: anything else is a ruling.
    private string InLiteral(int value)
    {
        if (Escapes.TryGetValue(value, out var escape))
            return escape;
        var isPlain = value is >= ' ' and <= '~' && !(Has(Features.Bytes) && _dice.Chance(6));
        if (isPlain)
            return $"{(char)value}";
        return _dice.Chance(50) ? $@"\x{value:x2}" : $@"\x{value:X2}";
    }

    private Term Quoted(string text) => new($"\"{string.Concat(text.Select(c => InLiteral(c)))}\"");

    /// <summary>A string that may be stored and compared, and so has no byte above 127.</summary>
    private Term TextLiteral(int longest = LongestText)
    {
        var text = _dice.Chance(65) ? _dice.Pick(Words) : RandomText(highest: '~');
        return Quoted(text[..Math.Min(text.Length, longest)]);
    }

    /// <summary>A literal that is used as an array, in which the bytes after a 0 count too.</summary>
    private Term BytesLiteral(int length)
    {
        var bytes = Enumerable.Range(0, length).Select(_ => _dice.Chance(25) ? '\0' : (char)AnyByte());
        return Quoted(string.Concat(bytes));
    }

    private string RandomText(int highest)
    {
        // A digit after an escape must not be taken into it.
        int NextByte() => _dice.Chance(30) ? _dice.Pick('0', '1', '7', 'a', 'F') : AnyByte();
        var bytes = Enumerable.Range(0, _dice.Between(1, 8)).Select(_ => NextByte());
        var mayHoldZero = Has(Features.Bytes) || !_isPortable;
        return string.Concat(bytes.Where(value => value <= highest && (value != 0 || mayHoldZero)).Select(value => (char)value));
    }
}
