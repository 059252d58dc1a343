using System.Globalization;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.TextForm;

/// <summary>Reads the body of one function.</summary>
/// <param name="function">The function.</param>
/// <param name="moduleNames">The functions, imports, globals and slots, once all are known.</param>
internal sealed class FunctionParser(Function function, Dictionary<string, Value> moduleNames)
{
    private readonly Dictionary<string, Value> _registers = [];
    private readonly Dictionary<string, BlockId> _labels = [];
    private readonly List<(TokenLine Line, Value Result)> _lines = [];

    public Value DeclareRegister(string name, LowType type)
    {
        if (!_registers.ContainsKey(name))
            _registers[name] = function.NewRegister(type, char.IsDigit(name[^1]) && !name.Contains('.') ? null : name[1..].Split('.')[0]);
        return _registers[name] with { Type = type };
    }

    /// <summary>Takes note of the register or the label that a line defines, which may be used above it.</summary>
    public void Add(TokenLine line)
    {
        Value result = default;
        if (line.Current.StartsWith('%'))
        {
            result = DeclareRegister(line.Take(), line.TakeResult());
            line.Expect("=");
        }
        else if (line.Peek(1) == ":" && !_labels.TryAdd(line.Current, function.NewLabel()))
        {
            throw line.Error($"{line.Current} is defined twice");
        }

        _lines.Add((line, result));
    }

    public void ReadBody()
    {
        function.Blocks.Add(new(default));
        foreach (var (line, result) in _lines)
        {
            if (line.TryTake("outer"))
            {
                var hints = line.TryTake("*") ? function.OuterPointers : function.OuterAddresses;
                hints[ReadOperand(line)] = line.TakePointee() ?? throw line.Expected("`size`");
            }
            else if (line.Peek(1) == ":")
            {
                function.Blocks.Add(new(_labels[line.Take()]));
                line.Expect(":");
            }
            else
            {
                function.Blocks[^1].Code.Add(ReadInstruction(line) with { Result = result });
            }

            line.ExpectEnd();
        }
    }

    private static Instruction ReadOperation(TokenLine line)
    {
        var words = line.TakeName("an operation").Split('.');
        var instruction = new Instruction(Words<Op>.Find(words[0]) ?? throw line.Error($"there is no operation `{words[0]}`"));
        foreach (var word in words.Skip(1))
        {
            if (Words<Condition>.Find(word) is { } condition)
                instruction = instruction with { Condition = condition };
            else if (Words<RuntimeError>.Find(word) is { } error)
                instruction = instruction with { Error = error };
            else if (Words<Marks>.Find(word) is { } mark)
                instruction = instruction with { Marks = instruction.Marks | mark };
            else
                throw line.Error($"there is no mark `{word}`");
        }

        return instruction;
    }

    private Instruction ReadInstruction(TokenLine line)
    {
        var instruction = ReadOperation(line);
        var hasOperands = line.Current is not ("" or "(" or "to" or "catch" or "@");
        return instruction with
        {
            A = hasOperands ? ReadOperand(line) : default,
            B = line.TryTake(",") ? ReadOperand(line) : default,
            C = line.TryTake(",") ? ReadOperand(line) : default,
            Arguments = line.Current == "(" ? [.. line.TakeList(() => ReadOperand(line))] : null,
            Target = ReadLabel(line, "to"),
            Otherwise = ReadLabel(line, "else"),
            Handler = ReadLabel(line, "catch"),
            Line = line.TryTake("@") ? line.TakeInteger() : 0,
        };
    }

    private BlockId ReadLabel(TokenLine line, string keyword)
    {
        if (!line.TryTake(keyword))
            return default;
        var name = line.TakeName("a label");
        return _labels.TryGetValue(name, out var label) ? label : throw line.Error($"{name} is not defined");
    }

    private Value ReadOperand(TokenLine line)
    {
        if (line.TryTake("null"))
            return Value.Zero(LowType.Ptr);
        if (line.TryTake("real"))
            return Value.Real(BitConverter.DoubleToInt64Bits(double.Parse(line.TakeQuoted(), CultureInfo.InvariantCulture)));
        if (line.IsAtNumber)
            return line.Current.EndsWith('L') ? Value.Long(line.TakeLong()) : Value.Int(line.TakeInteger());

        var name = line.TakeName("an operand");
        var table = name.StartsWith('%') ? _registers : moduleNames;
        return table.TryGetValue(name, out var value) ? value : throw line.Error($"{name} is not defined");
    }
}
