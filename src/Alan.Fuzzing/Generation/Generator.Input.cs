using Alan.Fuzzing.Generation.Dialects;

namespace Alan.Fuzzing.Generation;

// Input is read at the start of the main routine, where each statement runs once. What a number leaves of its line is a
// ruling, so text comes before numbers, and each number has a line to itself.
internal sealed partial class Generator
{
    private static readonly string[] Lines = ["hello", "two words", " padded ", "x", "12 ab", "a,b;c"];

    private List<Statement> Input()
    {
        var statements = new List<Statement>();
        var hasText = Has(Features.Bytes) || Has(Features.Rich);
        while (hasText && _dice.Chance(40))
            statements.AddRange(ReadLine());

        if (Has(Features.Bytes) && _dice.Chance(15))
            return [.. statements, .. ReadByte()];
        while (_dice.Chance(55))
            statements.AddRange(Has(Features.Rich) && _dice.Chance(35) ? ReadReal() : ReadInt());
        return statements;
    }

    private List<Statement> ReadLine()
    {
        var buffer = _dice.PickOrDefault(Buffers);
        if (buffer is null && Has(Features.Bytes))
            return [];

        var statements = new List<Statement>();
        var line = "";
        while (MayUse("readChar") && _dice.Chance(40))
        {
            line += _dice.Pick('a', 'Z', ' ', '7', '#');
            statements.AddRange(Observe(Scalar.Byte, new(_dialect.CallExpression("readChar", []))));
        }

        if (buffer is null)
        {
            _input.Add(line + _dice.Pick(Lines));
            return [.. statements, .. Observe(Scalar.Text, new(_dialect.CallExpression("readString", [])))];
        }

        // A line that is longer than the room is read in two parts.
        if (_dice.Chance(40))
        {
            var part = _dice.Pick("a", "abc", "first ");
            line += part;
            statements.AddRange(ReadString(buffer, room: part.Length + 1));
        }

        _input.Add(line + _dice.Pick(Lines));
        return [.. statements, .. ReadString(buffer, room: _dice.Pick(LongestText + 1, NtuaDialect.TextCapacity))];
    }

    private List<Statement> ReadString(Slot buffer, int room) => [_dialect.Call("readString", $"{room}", buffer.Name), .. Observe(buffer)];

    private List<Statement> ReadInt()
    {
        var target = IntVariable();
        var isWide = !_isPortable || _dice.Chance(40);
        var values = isWide ? Safe : _cell;
        _input.Add($"{_dice.Between(values.Low, values.High)}");

        // A value that other statements do not expect is shown, and then replaced.
        List<Statement> statements = [_dialect.ReadInt(target.Name), .. Observe(target)];
        return isWide && _isPortable ? [.. statements, _dialect.Assign(target.Name, Confine(Number(), _cell))] : statements;
    }

    private List<Statement> ReadReal()
    {
        _input.Add(_dice.Pick("2.5", "-0.75", "12", "100.125"));
        return Observe(Scalar.Real, new(_dialect.CallExpression("readReal", [])));
    }

    // Whether it reads a number or a character is a ruling. For one digit, the two are the same modulo 48.
    private List<Statement> ReadByte()
    {
        _input.Add($"{(_isPortable ? _dice.Between(1, 9) : _dice.Between(-300, 300))}");
        return Observe(Scalar.Int, new(_isPortable ? "extend(readByte()) % 48" : "extend(readByte())", Tightness.Product));
    }
}
