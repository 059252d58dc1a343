using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>A MIPS program for SPIM as it is being written, with the pieces that both code generators use.</summary>
internal sealed class MipsProgram(CancellationToken cancellationToken)
{
    private const int BytesPerDataLine = 24;

    // SPIM's system calls.
    private const int PrintInteger = 1;
    private const int Allocate = 9;
    private const int Halt = 10;
    private const int PrintCharacter = 11;

    private readonly Dictionary<(RuntimeError Error, int Line), string> _failures = [];
    private int _labels;
    private int _stackSize;
    private bool _reads;

    public List<MipsLine> Code { get; } = [];

    public List<MipsLine> Data { get; } = [];

    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static bool IsShort(long value) => value is > short.MinValue and <= short.MaxValue;

    public void Emit(string mnemonic, params string[] operands)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Code.Add(new(mnemonic, operands));
    }

    public void Label(string name) => Code.Add(MipsLine.Label(name));

    public void Exit() => SystemCall(Halt);

    /// <summary>A constant that does not fit the instruction goes through $v1.</summary>
    public void AddConstant(string target, string source, int value)
    {
        if (IsShort(value))
        {
            Emit("addiu", target, source, Number(value));
            return;
        }

        Emit("li", "$v1", Number(value));
        Emit("addu", target, source, "$v1");
    }

    /// <summary>The operand for the word at an offset from a register.</summary>
    public string Word(string register, int offset)
    {
        if (IsShort(offset))
            return $"{Number(offset)}({register})";
        AddConstant("$v1", register, offset);
        return "0($v1)";
    }

    public void Branch(Relation relation, string left, string right, string target) =>
        Code.Add(MipsLine.Branch(relation, left, right, target));

    /// <summary>Fails if a relation holds.</summary>
    public void FailIf(Relation relation, string left, string right, RuntimeError error, int line) =>
        Unless(relation.Negated(), left, right, () => Fail(error, line));

    /// <summary>A register that holds the sum of another and a constant.</summary>
    public string Sum(string source, int value, string scratch)
    {
        if (value == 0)
            return source;
        AddConstant(scratch, source, value);
        return scratch;
    }

    public void Fail(RuntimeError error, int line) => Emit("j", FailureLabel(error, line));

    /// <summary>Prints $a0 and a line feed.</summary>
    public void Print()
    {
        SystemCall(PrintInteger);
        Emit("li", "$a0", "10");
        SystemCall(PrintCharacter);
    }

    /// <summary>Reads a number into $v0. It changes only $ra, $t8, $t9 and the $a and $v registers.</summary>
    public void Read(int line)
    {
        _reads = true;
        Emit("jal", "read_number");
        FailIf(Relation.NotEqual, "$v1", "$zero", RuntimeError.BadInput, line);
    }

    /// <summary>Asks for the stack, whose lowest address is then in $v0, and whose size is in $a0.</summary>
    public void ReserveStack(int size)
    {
        _stackSize = size;
        Emit("li", "$a0", Number(size));
        SystemCall(Allocate);
    }

    /// <summary>Emits what runs only if a relation does not hold.</summary>
    public void Unless(Relation relation, string left, string right, Action otherwise)
    {
        var past = NewLabel();
        Branch(relation, left, right, past);
        otherwise();
        Label(past);
    }

    public string NewLabel() => $"skip_{++_labels}";

    /// <summary>Adds what the code shares, and returns the text of the whole.</summary>
    /// <param name="templateOf">The message for an error.</param>
    public string Finish(Func<RuntimeError, string> templateOf)
    {
        AddFailures();
        AddSharedData(templateOf);

        var code = BranchRelaxation.Run(Code);
        var text = new StringBuilder(SpimLimits.Advice(code, Data, _stackSize));
        Append(text, [new(".data"), .. Data, new(".text"), new(".globl", "main"), .. code]);
        if (_reads)
            text.Append(MipsRuntime.ReadNumber);
        if (_failures.Count > 0)
            text.Append(MipsRuntime.Fail);
        return text.ToString();
    }

    private static string LabelOfMessage(RuntimeError error) => $"message_{(int)error}";

    // A label shares its line with an instruction, so of two in a row the first gets one that does nothing.
    private static void Append(StringBuilder text, List<MipsLine> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            var isAlone = index + 1 == lines.Count || lines[index + 1].IsLabel;
            if (line.IsLabel)
                text.Append(line.Mnemonic).Append(isAlone ? "\tnop\n" : "");
            else if (line.Operands.Length == 0)
                text.Append('\t').Append(line.Mnemonic).Append('\n');
            else
                text.Append('\t').Append(line.Mnemonic).Append('\t').AppendJoin(',', line.Operands).Append('\n');
        }
    }

    private void SystemCall(int number)
    {
        Emit("li", "$v0", Number(number));
        Emit("syscall");
    }

    private string FailureLabel(RuntimeError error, int line)
    {
        _failures.TryAdd((error, line), $"error_{_failures.Count + 1}");
        return _failures[(error, line)];
    }

    private void AddFailures()
    {
        foreach (var ((error, line), label) in _failures)
        {
            Label(label);
            Emit("la", "$t0", LabelOfMessage(error));
            Emit("li", "$t1", Number(line));
            Emit("j", "fail");
        }
    }

    private void AddSharedData(Func<RuntimeError, string> templateOf)
    {
        Data.AddRange([MipsLine.Label("buffer"), new(".space", "12")]);
        if (_reads)
            Data.AddRange([MipsLine.Label("input_ended"), new(".word", "0")]);

        // As numbers, a path needs no escapes, in which assemblers differ.
        foreach (var error in _failures.Keys.Select(failure => failure.Error).Distinct())
        {
            Data.Add(MipsLine.Label(LabelOfMessage(error)));
            foreach (var chunk in Encoding.UTF8.GetBytes(templateOf(error) + "\n\0").Chunk(BytesPerDataLine))
                Data.Add(new(".byte", [.. chunk.Select(value => Number((sbyte)value))]));
        }
    }
}
