using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>A MIPS program for SPIM as it is being written, with the pieces that both code generators use.</summary>
internal sealed class MipsProgram(CancellationToken cancellationToken)
{
    private const string Machine = "MIPS";

    private readonly Dictionary<(RuntimeError Error, int Line), string> _failures = [];
    private int _labels;
    private int _stackSize;
    private bool _reads;

    public List<MipsLine> Code { get; } = [];

    public List<MipsLine> Data { get; } = [];

    public static string Write(QuadProgram program, bool optimize, CancellationToken cancellationToken)
    {
        WordMachine.RequireSupport(program, Machine, Builtin.WriteLine, Builtin.ScanInteger);
        var mips = new MipsProgram(cancellationToken);
        if (optimize)
        {
            RegisterCodeGenerator.Write(program, mips, cancellationToken);
            Peephole.Run(mips.Code, cancellationToken);
        }
        else
        {
            new FrameCodeGenerator(program, mips).Write();
        }

        return mips.Finish(program);
    }

    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static bool IsShort(long value) => value is > short.MinValue and <= short.MaxValue;

    public void Emit(string mnemonic, params string[] operands)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Code.Add(new(mnemonic, operands));
    }

    public void Label(string name) => Emit(name + ":");

    public void SystemCall(int number)
    {
        Emit("li", "$v0", Number(number));
        Emit("syscall");
    }

    public void AddConstant(string target, string source, int value)
    {
        if (!IsShort(value))
            Emit("li", "$v1", Number(value));
        Emit(IsShort(value) ? "addiu" : "addu", target, source, IsShort(value) ? Number(value) : "$v1");
    }

    /// <summary>The operand for the word at an offset from a register.</summary>
    public string Word(string register, int offset)
    {
        if (!IsShort(offset))
            AddConstant("$v1", register, offset);
        return IsShort(offset) ? $"{Number(offset)}({register})" : "0($v1)";
    }

    public void Branch(Relation relation, string left, string right, string target) =>
        Code.Add(MipsLine.Branch(relation, left, right, target));

    /// <summary>Fails if a relation holds. The test is always near, as the code that fails may be far.</summary>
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

    /// <summary>Does a quad's arithmetic. The instructions that trap on overflow are avoided.</summary>
    public void Compute(Quad quad, string result, string left, string right, bool knowsDivisor = false)
    {
        if (quad.Opcode is Opcode.Divide or Opcode.Remainder)
            Divide(quad, result, left, right, knowsDivisor);
        else if (quad.Opcode == Opcode.Not)
            Emit("xori", result, left, "1");
        else
            Emit(MnemonicOf(quad), result, left, right);
    }

    /// <summary>Prints $a0 and a line feed.</summary>
    public void Print()
    {
        SystemCall(1);
        Emit("li", "$a0", "10");
        SystemCall(11);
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
        SystemCall(9);
    }

    private static string MnemonicOf(Quad quad) => quad.Opcode switch
    {
        Opcode.Add => "addu",
        Opcode.Subtract => "subu",
        Opcode.Multiply => "mul",
        Opcode.And => "and",
        Opcode.Or => "or",
        _ => throw WordMachine.Refusal(Machine, quad),
    };

    private void Divide(Quad quad, string result, string left, string right, bool knowsDivisor)
    {
        var isRemainder = quad.Opcode == Opcode.Remainder;
        if (quad.IsChecked && !knowsDivisor)
            FailIf(Relation.Equal, right, "$zero", RuntimeError.DivisionByZero, quad.Line);

        // `div` gives no result for the least integer divided by -1.
        var done = NewLabel();
        if (!knowsDivisor)
        {
            Emit("li", "$v1", "-1");
            Unless(Relation.NotEqual, right, "$v1", () =>
            {
                Emit("subu", result, "$zero", isRemainder ? "$zero" : left);
                Emit("j", done);
            });
        }

        Emit("div", left, right);
        Emit(isRemainder ? "mfhi" : "mflo", result);
        if (!knowsDivisor)
            Label(done);
    }

    private void Unless(Relation relation, string left, string right, Action otherwise)
    {
        var past = NewLabel();
        Branch(relation, left, right, past);
        otherwise();
        Label(past);
    }

    private string NewLabel() => $"skip_{++_labels}";

    private string FailureLabel(RuntimeError error, int line) =>
        _failures.TryGetValue((error, line), out var label) ? label : _failures[(error, line)] = $"error_{_failures.Count + 1}";

    private string Finish(QuadProgram program)
    {
        foreach (var ((error, line), label) in _failures)
        {
            Label(label);
            Emit("la", "$t0", $"message_{(int)error}");
            Emit("li", "$t1", Number(line));
            Emit("j", "fail");
        }

        // As numbers, a path needs no escapes, in which assemblers differ.
        Data.AddRange([new("buffer:"), new(".space", "12")]);
        if (_reads)
            Data.AddRange([MipsLine.Label("input_ended"), new(".word", "0")]);
        foreach (var error in _failures.Keys.Select(failure => failure.Error).Distinct())
        {
            var bytes = Encoding.UTF8.GetBytes(program.Conventions.Template(error, program.Path) + "\n\0");
            Data.AddRange([new($"message_{(int)error}:"),
                .. bytes.Chunk(24).Select(chunk => new MipsLine(".byte", [.. chunk.Select(b => Number((sbyte)b))]))]);
        }

        var code = BranchRelaxation.Run(Code);
        var text = new StringBuilder(SpimLimits.Advice(code, Data, _stackSize));
        var hasLabel = false;
        foreach (var line in (MipsLine[])[new(".data"), .. Data, new(".text"), new(".globl", "main"), .. code])
        {
            if (line.IsLabel)
                text.Append(hasLabel ? "\tnop\n" : "").Append(line.Mnemonic);
            else
                text.Append('\t').Append(line.Mnemonic).Append(line.Operands.Length > 0 ? "\t" : "").AppendJoin(',', line.Operands)
                    .Append('\n');
            hasLabel = line.IsLabel;
        }

        return text.Append(hasLabel ? "\tnop\n" : "").Append(_reads ? MipsRuntime.ReadNumber : "")
            .Append(_failures.Count > 0 ? MipsRuntime.Fail : "").ToString();
    }
}
