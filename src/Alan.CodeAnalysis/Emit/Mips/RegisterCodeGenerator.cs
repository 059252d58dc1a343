using System.Collections.Immutable;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>
/// MIPS code under <c>-O</c>: values in registers, four arguments in $a0 to $a3, the result in $v0, and a stack that
/// grows down to the limit in $fp. It writes each quad plainly, through $t8 and $t9, and leaves tidying to <see cref="Peephole"/>.
/// </summary>
internal sealed class RegisterCodeGenerator(QuadProgram program, MipsProgram mips, MipsFrame[] frames, StackPlan stack, int index)
{
    private readonly Routine _routine = program.Routines[index];
    private readonly MipsFrame _frame = frames[index];

    public static void Write(QuadProgram program, MipsProgram mips, CancellationToken cancellationToken)
    {
        program = new VariablePromotion().Run(program, new(program, cancellationToken));
        var analysis = new ProgramAnalysis(program, cancellationToken);
        MipsFrame[] frames = [.. program.Routines.Select((_, index) => new MipsFrame(program, index, analysis))];
        foreach (var word in frames.SelectMany(frame => frame.Statics.Values.Append(frame.Display)).OfType<string>())
            mips.Data.AddRange([new(word + ":"), new(".word", "0")]);
        var stack = new StackPlan(program, [.. frames.Select(frame => frame.Size)]);
        for (var index = 0; index < frames.Length; index++)
            new RegisterCodeGenerator(program, mips, frames, stack, index).Write(analysis);
    }

    private string LabelOf(int block) => $"R{index}_{block}";

    private void Write(ProgramAnalysis analysis)
    {
        mips.Label(_routine == program.Main ? "main" : $"R{index}");
        if (_routine == program.Main)
        {
            mips.ReserveStack(stack.Size);
            mips.Emit("move", "$fp", "$v0");
            mips.Emit("addu", "$sp", "$v0", "$a0");
        }

        Enter(new Liveness(analysis.GetSsa(_routine), _frame.Registers.ContainsKey).LiveIn(0));
        for (var block = 0; block < _routine.Blocks.Length; block++)
        {
            if (block > 0)
                mips.Label(LabelOf(block));
            foreach (var quad in _routine.Graph.IsReachable(block) ? _routine.Blocks[block].Quads : [])
                Write(quad);
        }
    }

    private void Enter(ImmutableArray<Variable> live)
    {
        mips.AddConstant("$sp", "$sp", -_frame.Size);
        if (program.Calls.IsRecursive(index))
        {
            var needed = mips.Sum("$sp", -stack.HeadroomOf(index), "$t8");
            mips.FailIf(Relation.Less, needed, "$fp", RuntimeError.StackOverflow, OverflowBlame.LineOfRecursion(program, index));
        }

        TransferSaved("sw");
        if (_frame.Display is { } display)
        {
            mips.Emit("lw", "$t8", display);
            mips.Emit("sw", "$t8", mips.Word("$sp", _frame.Size - 4));
            mips.Emit("sw", "$sp", display);
        }

        foreach (var (position, parameter) in _routine.Parameters.Index()
            .Where(pair => _frame.Registers.ContainsKey(pair.Item) || IsInMemory(pair.Item)))
        {
            if (position >= MipsFrame.RegisterArguments)
                mips.Emit("lw", "$t8", mips.Word("$sp", _frame.Size + 4 * (position - MipsFrame.RegisterArguments)));
            Put(position < MipsFrame.RegisterArguments ? $"$a{position}" : "$t8", parameter);
        }

        foreach (var local in _routine.Locals.Where(local => IsInMemory(local) && _routine != program.Main)
            .Concat(live.Where(variable => variable.Kind == VariableKind.Local)))
            Put("$zero", local);
    }

    private bool IsInMemory(Variable own) => _frame.Statics.ContainsKey(own) || _frame.Offsets.ContainsKey(own);

    private void TransferSaved(string mnemonic)
    {
        foreach (var (position, register) in _frame.Saved.Index())
            mips.Emit(mnemonic, register, mips.Word("$sp", _frame.SavedAt + 4 * position));
    }

    private void Write(Quad quad)
    {
        switch (quad.Opcode)
        {
            case Opcode.Copy:
                Assign(quad.Result!, ValueOf(quad.Left, "$t8"));
                break;
            case Opcode.Call:
                Call(quad, quad.Callee!);
                break;
            case Opcode.Jump:
                mips.Emit("j", LabelOf(quad.Target));
                break;
            case Opcode.Branch:
                mips.Branch(quad.Relation, ValueOf(quad.Left, "$t8"), ValueOf(quad.Right, "$t9"), LabelOf(quad.Target));
                mips.Emit("j", LabelOf(quad.Otherwise));
                break;
            case Opcode.Return:
                Return(quad);
                break;
            case Opcode.Fail:
                mips.Fail(quad.Error, quad.Line);
                break;
            default:
                var (left, right) = quad is { Left: Constant, Opcode: Opcode.Add or Opcode.Multiply }
                    ? (quad.Right, quad.Left)
                    : (quad.Left, quad.Operands[^1]);
                mips.Compute(
                    quad,
                    "$t8",
                    ValueOf(left, "$t8"),
                    ValueOf(right, "$t9"),
                    knowsDivisor: right is Constant { Integer: not (0 or -1) });
                Assign(quad.Result!, "$t8");
                break;
        }
    }

    private void Call(Quad quad, RoutineSymbol callee)
    {
        foreach (var (position, argument) in quad.Operands.Index())
        {
            if (position < MipsFrame.RegisterArguments)
                mips.Emit("move", $"$a{position}", ValueOf(argument, "$t8"));
            else
                mips.Emit("sw", ValueOf(argument, "$t8"), mips.Word("$sp", 4 * (position - MipsFrame.RegisterArguments)));
        }

        if (!callee.IsLibrary)
            mips.Emit("jal", $"R{program.IndexOf(callee)}");
        else if (quad.Result is null)
            mips.Print();
        else
            mips.Read(quad.Line);
        if (quad.Result is not null)
            Assign(quad.Result, "$v0");
    }

    private void Return(Quad quad)
    {
        if (_routine == program.Main)
        {
            mips.SystemCall(10);
            return;
        }

        if (quad.Operands is [var result])
            mips.Emit("move", "$v0", ValueOf(result, "$t8"));
        if (_frame.Display is { } display)
        {
            mips.Emit("lw", "$t8", mips.Word("$sp", _frame.Size - 4));
            mips.Emit("sw", "$t8", display);
        }

        TransferSaved("lw");
        mips.AddConstant("$sp", "$sp", _frame.Size);
        mips.Emit("jr", "$ra");
    }

    /// <summary>A register that holds an operand: its own, or else the scratch register.</summary>
    private string ValueOf(Operand operand, string scratch)
    {
        switch (operand)
        {
            case Constant { Integer: 0 }:
                return "$zero";
            case Constant constant:
                mips.Emit("li", scratch, MipsProgram.Number(constant.Integer));
                return scratch;
            case Address { Variable: { IsReference: false } variable }:
                mips.Emit("la", scratch, WordOf(variable, scratch));
                return scratch;
            case Variable { IsReference: true } reference:
                mips.Emit("lw", scratch, $"0({Get(reference, scratch)})");
                return scratch;
            default:
                return Get(operand.Root!, scratch);
        }
    }

    private void Assign(Variable variable, string value)
    {
        if (variable.IsReference)
            mips.Emit("sw", value, $"0({Get(variable, "$t9")})");
        else
            Put(value, variable);
    }

    private string Get(Variable variable, string scratch)
    {
        if (_frame.Registers.TryGetValue(variable, out var register))
            return register;
        mips.Emit("lw", scratch, WordOf(variable, scratch));
        return scratch;
    }

    private void Put(string value, Variable variable)
    {
        if (_frame.Registers.TryGetValue(variable, out var register))
            mips.Emit("move", register, value);
        else
            mips.Emit("sw", value, WordOf(variable, "$t9"));
    }

    private string WordOf(Variable variable, string scratch)
    {
        var owner = frames[program.IndexOf(variable.Owner!)];
        if (owner.Statics.TryGetValue(variable, out var label))
            return label;
        if (owner != _frame)
            mips.Emit("lw", scratch, owner.Display!);
        return mips.Word(owner == _frame ? "$sp" : scratch, owner.Offsets[variable]);
    }
}
