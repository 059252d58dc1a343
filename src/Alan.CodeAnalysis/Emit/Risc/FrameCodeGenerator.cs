using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>
/// MIPS code by the scheme of the Ioannina course: quad by quad, with every value in its frame.
/// $sp is the highest word of the running frame, and the stack grows upwards; $s0 is the main frame, $s1 the limit, and $fp
/// the frame being filled.
/// </summary>
internal sealed class FrameCodeGenerator(QuadProgram program, MipsProgram mips)
{
    private readonly Dictionary<Variable, int> _offsets = [];
    private readonly Dictionary<RoutineSymbol, (int Length, int Start)> _frames = [];
    private readonly StackPlan _stack =
        new(program.Calls, [.. program.Routines.Select(routine => OffsetOf(IoanninaNotation.SlotsOf(routine).Length))]);
    private RoutineSymbol _routine = program.Main.Symbol;

    public void Write()
    {
        var rows = new IoanninaNotation().Rows(program);
        foreach (var (start, row) in rows.Index().Where(pair => pair.Item.Kind == RowKind.Begin))
        {
            var slots = IoanninaNotation.SlotsOf(row.Routine);
            _frames[row.Routine.Symbol] = (OffsetOf(slots.Length), start);
            foreach (var (index, slot) in slots.Index())
                _offsets[slot] = OffsetOf(index);
        }

        foreach (var (number, row) in rows.Index())
        {
            mips.Label($"L{number}");
            var startsQuad = number == 0 || !ReferenceEquals(rows[number - 1].Quad, row.Quad);
            if (startsQuad && row.Quad is { Callee.IsLibrary: false } call)
                PrepareFrame(call);
            Write(row, row.Quad!);
        }
    }

    private static int OffsetOf(int slot) => IoanninaNotation.FirstOffset + 4 * slot;

    private void Write(Row row, Quad quad)
    {
        switch (row.Kind)
        {
            case RowKind.Begin:
                Begin(row.Routine);
                break;
            case RowKind.End when !_routine.ResultType.IsVoid:
                mips.Fail(RuntimeError.MissingResult, row.Line);
                break;
            case RowKind.End when row.Routine != program.Main:
                Return();
                break;
            case RowKind.Halt:
                mips.Exit();
                break;
            case RowKind.Jump:
                mips.Emit("j", $"L{row.Target}");
                break;
            case RowKind.Argument:
                Load("$t0", quad.Operands[row.Argument]);
                mips.Emit("sw", "$t0", mips.Word("$fp", -OffsetOf(row.Argument)));
                break;
            case RowKind.ResultSlot:
                Load("$t0", quad.Result!.Address);
                mips.Emit("sw", "$t0", "-8($fp)");
                break;
            case RowKind.Quad:
                WriteQuad(quad, target: row.Target);
                break;
        }
    }

    private void WriteQuad(Quad quad, int target)
    {
        switch (quad)
        {
            case { Callee.IsLibrary: true, Result: { } variable }:
                mips.Read(quad.Line);
                Store("$v0", variable);
                break;
            case { Callee.IsLibrary: true }:
                Load("$a0", quad.Left);
                mips.Print();
                break;
            case { Callee: { } callee }:
                Call(callee);
                break;
            case { Opcode: Opcode.Return }:
                Load("$t1", quad.Left);
                mips.Emit("lw", "$t0", "-8($sp)");
                mips.Emit("sw", "$t1", "0($t0)");
                Return();
                break;
            case { Opcode: Opcode.Branch }:
                LoadOperands(quad);
                mips.Branch(quad.Relation, "$t1", "$t2", $"L{target}");
                break;
            default:
                LoadOperands(quad);
                Compute(quad);
                Store("$t1", quad.Result!);
                break;
        }
    }

    private void LoadOperands(Quad quad)
    {
        foreach (var (index, operand) in quad.Operands.Index())
            Load($"$t{index + 1}", operand);
    }

    // The instructions that trap on overflow are avoided.
    private static string MnemonicOf(Quad quad) => quad.Opcode switch
    {
        Opcode.Add => "addu",
        Opcode.Subtract => "subu",
        Opcode.Multiply => "mul",
        Opcode.And => "and",
        Opcode.Or => "or",
        _ => throw WordMachine.Refusal("MIPS", quad),
    };

    /// <summary>Leaves in $t1 the result of a quad whose operands are in $t1 and $t2.</summary>
    private void Compute(Quad quad)
    {
        if (quad.Opcode is Opcode.Divide or Opcode.Remainder)
            Divide(quad);
        else if (quad.Opcode == Opcode.Not)
            mips.Emit("xori", "$t1", "$t1", "1");
        else if (quad.Opcode != Opcode.Copy)
            mips.Emit(MnemonicOf(quad), "$t1", "$t1", "$t2");
    }

    private void Divide(Quad quad)
    {
        var isRemainder = quad.Opcode == Opcode.Remainder;
        if (quad.IsChecked)
            mips.FailIf(Relation.Equal, "$t2", "$zero", RuntimeError.DivisionByZero, quad.Line);

        // `div` gives no result for the least integer divided by -1.
        var done = mips.NewLabel();
        mips.Emit("li", "$v1", "-1");
        mips.Unless(Relation.NotEqual, "$t2", "$v1", () =>
        {
            mips.Emit("subu", "$t1", "$zero", isRemainder ? "$zero" : "$t1");
            mips.Emit("j", done);
        });
        mips.Emit("div", "$t1", "$t2");
        mips.Emit(isRemainder ? "mfhi" : "mflo", "$t1");
        mips.Label(done);
    }

    private void Call(RoutineSymbol callee)
    {
        var accessLink = FrameOf(callee.Depth - 1);
        if (accessLink != "$t0")
            mips.Emit("move", "$t0", accessLink);
        mips.Emit("sw", "$t0", "-4($fp)");
        mips.Emit("move", "$sp", "$fp");
        mips.Emit("jal", $"L{_frames[callee].Start}");
        mips.AddConstant("$sp", "$sp", -_frames[callee].Length);
    }

    private void Begin(Routine routine)
    {
        _routine = routine.Symbol;
        if (routine == program.Main)
        {
            mips.Label("main");
            mips.ReserveStack(_stack.Size);
            mips.Emit("addu", "$s1", "$v0", "$a0");
            mips.AddConstant("$sp", "$v0", _frames[_routine].Length);
            mips.Emit("move", "$s0", "$sp");
        }
        else
        {
            mips.Emit("sw", "$ra", "0($sp)");
        }

        foreach (var local in routine.Locals)
            Store("$zero", local);
    }

    private void PrepareFrame(Quad call)
    {
        mips.AddConstant("$fp", "$sp", _frames[call.Callee!].Length);
        var callee = program.IndexOf(call.Callee!);
        if (!program.Calls.IsRecursive(callee))
            return;

        var needed = mips.Sum("$fp", _stack.HeadroomOf(callee), "$t0");
        mips.FailIf(Relation.GreaterOrEqual, needed, "$s1", RuntimeError.StackOverflow, OverflowBlame.LineOfRecursion(program, callee));
    }

    private void Return()
    {
        mips.Emit("lw", "$ra", "0($sp)");
        mips.Emit("jr", "$ra");
    }

    // The register that holds the frame of a level, after following access links if it must.
    private string FrameOf(int level)
    {
        if (level == _routine.Depth)
            return "$sp";
        if (level == 0)
            return "$s0";
        for (var at = _routine.Depth; at > level; at--)
            mips.Emit("lw", "$t0", at == _routine.Depth ? "-4($sp)" : "-4($t0)");
        return "$t0";
    }

    private string SlotOf(Variable variable) => mips.Word(FrameOf(variable.Owner!.Depth), -_offsets[variable]);

    private string PlaceOf(Variable variable)
    {
        if (!variable.IsReference)
            return SlotOf(variable);
        mips.Emit("lw", "$t0", SlotOf(variable));
        return "0($t0)";
    }

    private void Load(string register, Operand operand)
    {
        if (operand is Constant constant)
            mips.Emit("li", register, MipsProgram.Number(constant.Integer));
        else if (operand is Address { Variable: { IsReference: false } variable })
            mips.AddConstant(register, FrameOf(variable.Owner!.Depth), -_offsets[variable]);
        else
            mips.Emit("lw", register, operand is Address reference ? SlotOf(reference.Variable) : PlaceOf((Variable)operand));
    }

    private void Store(string register, Variable variable) => mips.Emit("sw", register, PlaceOf(variable));
}
