using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>A program as it is being written, with the pieces that both code generators use.</summary>
internal sealed class RiscProgram(RiscMachine machine, CancellationToken cancellationToken)
{
    public const string Main = "main";

    /// <summary>Room for the digits of a line's number.</summary>
    private const int DigitBytes = 12;

    private readonly Dictionary<(RuntimeError Error, int Line), string> _failures = [];
    private int _labels;

    public RiscMachine Machine => machine;

    public Registers Registers { get; } = machine.Registers;

    /// <summary>MARS and RARS start at the first instruction, and SPIM at the label.</summary>
    public List<Line> Code { get; } = [new(Operation.Jump, Main)];

    public List<Line> Data { get; } = [];

    /// <summary>The text of the shared routines that it calls.</summary>
    public List<string> Routines { get; } = [];

    public int StackSize { get; private set; }

    /// <summary>What the next lines are made from.</summary>
    public Remark? Remark { get; set; }

    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    public bool IsImmediate(long value) => Math.Abs(value) <= machine.LargestImmediate;

    public void Emit(Line line)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Code.Add(line with { Remark = Remark });
    }

    public void Emit(Operation operation, params string[] operands) => Emit(new Line(operation, operands));

    public void Label(string name) => Emit(Line.Label(name));

    public string NewLabel() => $"skip_{++_labels}";

    public void LoadConstant(string target, long value) => Emit(Operation.LoadImmediate, target, Number(value));

    public void AddConstant(string target, string source, int value)
    {
        if (IsImmediate(value))
        {
            Emit(Operation.AddImmediate, target, source, Number(value));
            return;
        }

        LoadConstant(Registers.Far, value);
        Emit(Operation.Add, target, source, Registers.Far);
    }

    /// <summary>A register that holds the sum of another and a constant.</summary>
    public string Sum(string source, int value, string scratch)
    {
        if (value == 0)
            return source;
        AddConstant(scratch, source, value);
        return scratch;
    }

    /// <summary>The operand for the word at an offset from a register.</summary>
    public string Word(string register, int offset)
    {
        if (IsImmediate(offset))
            return $"{Number(offset)}({register})";
        AddConstant(Registers.Far, register, offset);
        return $"0({Registers.Far})";
    }

    public void Divide(string result, string left, string right, bool wantsRemainder)
    {
        foreach (var line in machine.Divide(result, left, right, wantsRemainder))
            Emit(line);
    }

    public void Branch(Relation relation, string left, string right, string target) => Emit(Line.Branch(relation, left, right, target));

    /// <summary>Emits what runs only if a relation does not hold.</summary>
    public void Unless(Relation relation, string left, string right, Action otherwise)
    {
        var past = NewLabel();
        Branch(relation, left, right, past);
        otherwise();
        Label(past);
    }

    public void Fail(RuntimeError error, int line)
    {
        _failures.TryAdd((error, line), $"error_{_failures.Count + 1}");
        Emit(Operation.Jump, _failures[(error, line)]);
    }

    /// <summary>Fails if a relation holds.</summary>
    public void FailIf(Relation relation, string left, string right, RuntimeError error, int line) =>
        Unless(relation.Negated(), left, right, () => Fail(error, line));

    public void Ask(Service service)
    {
        LoadConstant(Registers.Service, (int)service);
        Emit(Operation.SystemCall);
    }

    /// <summary>Prints the first argument and a line feed.</summary>
    public void Print()
    {
        Ask(Service.PrintInteger);
        LoadConstant(Registers.Arguments[0], '\n');
        Ask(Service.PrintCharacter);
    }

    /// <summary>Asks for the stack. Its lowest address is then the result, and the one above it is in a register.</summary>
    public void ReserveStack(int size, string top)
    {
        var request = Registers.Arguments[0];
        StackSize = size;
        LoadConstant(request, size);
        Ask(Service.Allocate);
        if (request == Registers.Result)
            AddConstant(top, Registers.Result, size);
        else
            Emit(Operation.Add, top, Registers.Result, request);
    }

    /// <summary>Adds the code to which failures jump, and their messages.</summary>
    public void AddFailures(Func<RuntimeError, string> templateOf)
    {
        if (_failures.Count == 0)
            return;

        Remark = new("Run-time errors", SourceLine: 0);
        foreach (var ((error, line), label) in _failures)
        {
            Label(label);
            Emit(Operation.LoadAddress, Registers.Temporaries[0], LabelOfMessage(error));
            LoadConstant(Registers.Temporaries[1], line);
            Emit(Operation.Jump, "fail");
        }

        Routines.Add(machine.FailRoutine);
        Data.AddRange([Line.Label("digits"), Line.Other(".space", Number(DigitBytes))]);
        foreach (var error in _failures.Keys.Select(failure => failure.Error).Distinct())
            Data.AddRange([Line.Label(LabelOfMessage(error)), .. DirectivesFor(templateOf(error))]);
    }

    private static string LabelOfMessage(RuntimeError error) => $"message_{(int)error}";

    // Assemblers differ in their escapes, so a byte that would need one is a number. Every message ends in plain words.
    private IEnumerable<Line> DirectivesFor(string message)
    {
        static bool IsPlain(byte value) => (char)value is >= ' ' and <= '~' and not ('"' or '\\');

        var rest = Encoding.UTF8.GetBytes(message);
        while (rest.Length > 0)
        {
            var isPlain = IsPlain(rest[0]);
            var run = rest.TakeWhile(value => IsPlain(value) == isPlain).ToArray();
            rest = rest[run.Length..];
            if (!isPlain)
                yield return Line.Other(".byte", run.Select(value => Number((sbyte)value)));
            else if (rest.Length > 0)
                yield return Line.Other(".ascii", $"\"{Encoding.ASCII.GetString(run)}\"");
            else
                yield return Line.Other(machine.StringDirective, $"\"{Encoding.ASCII.GetString(run)}\\n\"");
        }
    }
}
