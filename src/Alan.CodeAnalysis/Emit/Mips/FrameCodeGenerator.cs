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
        new(program, [.. program.Routines.Select(routine => OffsetOf(IoanninaNotation.SlotsOf(routine).Length))]);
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
            if (row.Quad is { Callee.IsLibrary: false } call && (number == 0 || !ReferenceEquals(rows[number - 1].Quad, call)))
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
                mips.SystemCall(10);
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
                if (FrameOf(callee.Depth - 1) is not "$t0" and var link)
                    mips.Emit("move", "$t0", link);
                mips.Emit("sw", "$t0", "-4($fp)");
                mips.Emit("move", "$sp", "$fp");
                mips.Emit("jal", $"L{_frames[callee].Start}");
                mips.AddConstant("$sp", "$sp", -_frames[callee].Length);
                break;
            case { Opcode: Opcode.Return }:
                Load("$t1", quad.Left);
                mips.Emit("lw", "$t0", "-8($sp)");
                mips.Emit("sw", "$t1", "0($t0)");
                Return();
                break;
            default:
                foreach (var (index, operand) in quad.Operands.Index())
                    Load($"$t{index + 1}", operand);
                if (quad.Opcode == Opcode.Branch)
                    mips.Branch(quad.Relation, "$t1", "$t2", $"L{target}");
                else if (quad.Opcode != Opcode.Copy)
                    mips.Compute(quad, "$t1", "$t1", "$t2");
                if (quad.Result is not null)
                    Store("$t1", quad.Result);
                break;
        }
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
        if (level == _routine.Depth || level == 0)
            return level == _routine.Depth ? "$sp" : "$s0";
        for (var at = _routine.Depth; at > level; at--)
            mips.Emit("lw", "$t0", at == _routine.Depth ? "-4($sp)" : "-4($t0)");
        return "$t0";
    }

    private string SlotOf(Variable variable) => mips.Word(FrameOf(variable.Owner!.Depth), -_offsets[variable]);

    private string PlaceOf(Variable variable)
    {
        if (variable.IsReference)
            mips.Emit("lw", "$t0", SlotOf(variable));
        return variable.IsReference ? "0($t0)" : SlotOf(variable);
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
