using System.Text;

namespace Alan.Tests.Planted;

/// <summary>The standard input of one run.</summary>
internal sealed class InputReader(StudentCompiler compiler, string input)
{
    private const int End = -1;

    private readonly Bug _bug = compiler.Bug;
    private int _position;

    private int Next => _position < input.Length ? input[_position] : End;

    private int EndValue => compiler.Takes(Liberty.EndOfInputIsMinusOne) ? -1 : 0;

    public long ReadRaw() => Next == End ? EndValue : input[_position++];

    public long ReadChar()
    {
        if (compiler.Takes(Liberty.ReadCharSkipsLineEnds))
            Skip("\r\n");

        return ReadRaw();
    }

    public long ReadInteger()
    {
        Skip(" \t\r\n\v\f");
        if (Next == End)
            return EndValue;

        var isNegative = Next == '-' && _bug != Bug.LibraryReadIntegerIgnoresSign;
        if (Next is '-' or '+')
            _position++;

        var value = 0L;
        while (Next is >= '0' and <= '9')
            value = value * 10 + (input[_position++] - '0');

        FinishNumber();
        return isNegative ? -value : value;
    }

    public string ReadLine(long most)
    {
        var line = new StringBuilder();
        while (line.Length < most && Next != End)
        {
            var next = input[_position++];
            var isLast = next == '\n' || (next == ' ' && _bug == Bug.LibraryReadStringStopsAtSpace);
            if (!isLast || _bug == Bug.LibraryReadStringKeepsLineFeed)
                line.Append(next);
            if (isLast)
                return line.ToString();
        }

        if (_bug == Bug.LibraryReadStringDiscardsRest)
            SkipLine();

        return line.ToString();
    }

    private void FinishNumber()
    {
        if (compiler.Takes(Liberty.ReadIntegerReadsWholeLine))
        {
            SkipLine();
        }
        else if (!compiler.Takes(Liberty.ReadIntegerLeavesLineEnd))
        {
            Skip(" \t\r");
            if (Next == '\n')
                _position++;
        }
    }

    private void Skip(string bytes)
    {
        while (Next != End && bytes.Contains((char)Next))
            _position++;
    }

    private void SkipLine()
    {
        var end = input.IndexOf('\n', _position);
        _position = end < 0 ? input.Length : end + 1;
    }
}
