using System.Text;
using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

/// <summary>The functions that every program may call.</summary>
internal sealed class Library(StudentCompiler compiler, Machine machine, InputReader input)
{
    public static readonly Function[] Functions =
    [
        Declare("writeInteger", DataType.Proc, DataType.Int),
        Declare("writeByte", DataType.Proc, DataType.Byte),
        Declare("writeChar", DataType.Proc, DataType.Byte),
        Declare("writeString", DataType.Proc, DataType.Bytes),
        Declare("readInteger", DataType.Int),
        Declare("readByte", DataType.Byte),
        Declare("readChar", DataType.Byte),
        Declare("readString", DataType.Proc, DataType.Int, DataType.Bytes),
        Declare("extend", DataType.Int, DataType.Byte),
        Declare("shrink", DataType.Byte, DataType.Int),
        Declare("strlen", DataType.Int, DataType.Bytes),
        Declare("strcmp", DataType.Int, DataType.Bytes, DataType.Bytes),
        Declare("strcpy", DataType.Proc, DataType.Bytes, DataType.Bytes),
        Declare("strcat", DataType.Proc, DataType.Bytes, DataType.Bytes),
    ];

    private readonly Bug _bug = compiler.Bug;
    private readonly StringBuilder _output = new();

    public string Output => _output.ToString();

    public long Invoke(string name, Place[] arguments)
    {
        var first = arguments.Length > 0 ? machine.Load(arguments[0]) : 0;
        switch (name)
        {
            case "writeInteger":
                WriteInteger(first);
                return 0;
            case "writeByte":
                _output.Append(_bug == Bug.LibraryWriteByteSigned ? (sbyte)first : first);
                return 0;
            case "writeChar":
                _output.Append((char)first);
                return 0;
            case "writeString":
                WriteString(TextAt(arguments[0]));
                return 0;
            case "readInteger":
                return input.ReadInteger();
            case "readByte":
                return compiler.Takes(Liberty.ReadByteReadsRawByte) ? input.ReadRaw() : input.ReadInteger();
            case "readChar":
                return input.ReadChar();
            case "readString":
                ReadString(first, arguments[1]);
                return 0;
            case "extend":
                return _bug == Bug.LibraryExtendSigned ? (sbyte)first : first;
            case "shrink":
                return Shrink(first);
            case "strlen":
                return TextAt(arguments[0]).Length + (_bug == Bug.LibraryStrlenCountsZero ? 1 : 0);
            case "strcmp":
                var order = Compare(arguments[0], arguments[1]);
                return _bug == Bug.LibraryStrcmpReversed ? -order : order;
            case "strcpy":
                Put(arguments[0], TextAt(arguments[1]), addsZero: _bug != Bug.LibraryStrcpyOmitsZero);
                return 0;
            case "strcat":
                var end = arguments[0].At(TextAt(arguments[0]).Length);
                Put(end, TextAt(arguments[1]), addsZero: _bug != Bug.LibraryStrcatOmitsZero);
                return 0;
            default:
                throw new ProgramException("not in the library");
        }
    }

    private static Function Declare(string name, DataType result, params DataType[] types)
    {
        var parameters = types.Select(type => new Variable("", type) { IsReference = type.IsArray });
        return new Function(name, result, parameters.ToList());
    }

    private void WriteInteger(long value)
    {
        if (value == 0 && _bug == Bug.LibraryWriteIntegerOmitsZero)
            return;
        if (value < 0 && _bug != Bug.LibraryWriteIntegerOmitsSign)
            _output.Append('-');

        _output.Append((ulong)Int128.Abs(value));
    }

    private void WriteString(string text) =>
        _output.Append(_bug == Bug.LibraryWriteStringAsFormat ? Formatted(text) : text);

    private static string Formatted(string text) =>
        string.Join('%', text.Split("%%").Select(part => part.Replace("%d", "0").Replace("%s", "(null)")));

    private void ReadString(long size, Place target)
    {
        Require(size <= target.Cells.Length || !compiler.Takes(Liberty.ReadStringChecksLength), "array too short");
        if (size < 1)
            return;

        var most = _bug == Bug.LibraryReadStringOneTooMany ? size : size - 1;
        Put(target, input.ReadLine(most), addsZero: true);
    }

    private long Shrink(long value) => _bug switch
    {
        Bug.LibraryShrinkSaturates => Math.Clamp(value, 0, 0xFF),
        Bug.LibraryShrinkKeepsSevenBits => value & 0x7F,
        _ => value & 0xFF,
    };

    private long Compare(Place first, Place second)
    {
        var index = 0;
        while (machine.Load(first.At(index)) != 0 && machine.Load(first.At(index)) == machine.Load(second.At(index)))
            index++;

        machine.Touch(index);
        var left = machine.Load(first.At(index));
        var right = machine.Load(second.At(index));
        if (_bug == Bug.LibraryStrcmpPrefixIsEqual && (left == 0 || right == 0))
            return 0;

        var difference = compiler.Takes(Liberty.StrcmpComparesSigned) ? (sbyte)left - (sbyte)right : left - right;
        return compiler.Takes(Liberty.StrcmpGivesDifference) ? difference : Math.Sign(difference);
    }

    private string TextAt(Place start)
    {
        var text = new StringBuilder();
        for (var place = start; machine.Load(place) != 0; place = place.At(1))
            text.Append((char)machine.Load(place));

        machine.Touch(text.Length);
        return text.ToString();
    }

    private void Put(Place target, string text, bool addsZero)
    {
        for (var index = 0; index < text.Length; index++)
            machine.Store(target.At(index), text[index] & 0xFF);

        if (addsZero)
            machine.Store(target.At(text.Length), 0);
    }
}
