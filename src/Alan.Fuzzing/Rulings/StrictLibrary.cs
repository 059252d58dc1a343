using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Symbols;
using static Alan.Fuzzing.Rulings.RulingException;

namespace Alan.Fuzzing.Rulings;

/// <summary>The library routines of all five languages, where all correct libraries agree on them.</summary>
internal sealed partial class StrictLibrary(Memory memory, string input)
{
    private const string ReadsPastTheEnd = "it reads past the end of the input";

    /// <summary>Each stream is a cell, so that it shows when the order of two reads, or of two writes, matters.</summary>
    private readonly Cell _output = memory.NewCell(null);
    private readonly Cell _input = memory.NewCell(null);

    private int _position;
    private bool _hasReadNumber;
    private bool _hasReadByte;

    public object Call(RoutineSymbol routine, object[] arguments)
    {
        switch (routine.Name, arguments)
        {
            case ("extend", [var value]):
                return value;
            case ("shrink", [int value]):
                ThrowIf(value < 0, "a negative number is shrunk");
                return value & byte.MaxValue;
            case ("strlen", [Cell text]):
                return TextIn(text).Length;
            case ("strcmp", [Cell left, Cell right]):
                return Compare(TextIn(left), TextIn(right));
            case ("strcpy" or "strcat", [Cell target, Cell source]):
                ThrowIf(target == source, "a string is copied onto itself");
                Store(target, routine.Name == "strcat" ? TextIn(target).Length : 0, TextIn(source));
                return 0;
            case ("readString", [int room, Cell target]):
                ThrowIf(room < 2 || room > target.Elements!.Length, "readString is given more room than there is, or none");
                Store(target, 0, ReadText(room - 1));
                return 0;
            case ("readString", []):
                return ReadText(int.MaxValue);
            case ("readChar", []):
                return ReadCharacter();
            case ("readByte", []):
                var digit = ReadNumber(Digit());
                _hasReadByte = true;
                return (int)digit;
            case ("readReal", []):
                return ReadNumber(Real());
            case ("readInteger" or "readInt" or "input", []):
                return (long)ReadNumber(Integer());
            case (_, [var value]) when routine.ResultType == TypeSymbol.Void:
                Write(value);
                return 0;
            default:
                throw new ArgumentOutOfRangeException(nameof(routine));
        }
    }

    [GeneratedRegex(@"\G[0-9]\n")]
    private static partial Regex Digit();

    [GeneratedRegex(@"\G-?[0-9]{1,10}\n")]
    private static partial Regex Integer();

    [GeneratedRegex(@"\G-?[0-9]{1,6}(\.[0-9]{1,6})?\n")]
    private static partial Regex Real();

    private static int Compare(string left, string right)
    {
        ThrowIf(!Ascii.IsValid(left + right), "bytes above 127 are compared as text");
        return Math.Sign(string.CompareOrdinal(left, right));
    }

    private void Write(object value)
    {
        if (value is Cell text)
            TextIn(text);
        ThrowIf(value is double real && real == 0 && double.IsNegative(real), "a negative zero is written");
        memory.Write(_output, 0);
    }

    private string TextIn(Cell array)
    {
        var text = new StringBuilder();
        foreach (var cell in array.Elements!)
        {
            var value = (int)memory.Read(cell);
            if (value == 0)
                return text.ToString();
            text.Append((char)value);
        }

        throw new RulingException("a string has no end");
    }

    private void Store(Cell array, int offset, string text)
    {
        ThrowIf(offset + text.Length >= array.Elements!.Length, "a string does not fit");
        foreach (var (index, value) in (text + '\0').Index())
            memory.Write(array.Elements[offset + index], (int)value);
    }

    private void StartReading(bool isText)
    {
        ThrowIf(_position >= input.Length, ReadsPastTheEnd);
        ThrowIf(_hasReadByte || (isText && _hasReadNumber), "it matters what a number leaves of its line");
        memory.Write(_input, 0);
    }

    private int ReadCharacter()
    {
        StartReading(isText: true);
        ThrowIf(input[_position] == '\n', "readChar meets the end of a line");
        return input[_position++];
    }

    private string ReadText(int room)
    {
        StartReading(isText: true);
        var length = input.IndexOf('\n', _position) - _position;
        ThrowIf(length < 0, ReadsPastTheEnd);
        ThrowIf(length == room, "a line just fills the room for it");

        var text = input.Substring(_position, Math.Min(length, room));
        _position += length < room ? length + 1 : room;
        return text;
    }

    private double ReadNumber(Regex line)
    {
        StartReading(isText: false);
        var match = line.Match(input, _position);
        var startsLine = _position == 0 || input[_position - 1] == '\n';
        ThrowIf(!match.Success || !startsLine, "a number is not alone on its line");

        _position += match.Length;
        _hasReadNumber = true;
        return double.Parse(match.ValueSpan, CultureInfo.InvariantCulture);
    }
}
