using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>
/// Code by the scheme of the Ioannina course: quad by quad, with every value in its frame. The stack pointer is the highest word
/// of the running frame, and the stack grows upwards.
/// </summary>
internal sealed class FrameCodeGenerator(QuadProgram program, RiscProgram output)
{
    // Where the first words of a frame are.
    private const int ReturnAddress = 0;
    private const int AccessLink = -4;
    private const int ResultAddress = -8;

    private readonly Registers _registers = output.Registers;
    private readonly Dictionary<Variable, int> _offsets = [];
    private readonly Dictionary<RoutineSymbol, (int Length, int Start)> _frames = [];
    private readonly StackPlan _stack =
        new(program.Calls, [.. program.Routines.Select(routine => OffsetOf(IoanninaNotation.SlotsOf(routine).Length))]);
    private RoutineSymbol _routine = program.Main.Symbol;

    private string T0 => _registers.Temporaries[0];

    private string T1 => _registers.Temporaries[1];

    private string T2 => _registers.Temporaries[2];

    public void Write()
    {
        var notation = new IoanninaNotation();
        var rows = notation.Rows(program);
        var listing = notation.List(program, notation.CreateNames()).ToList();
        foreach (var (start, row) in rows.Index().Where(pair => pair.Item.Kind == RowKind.Begin))
        {
            var slots = IoanninaNotation.SlotsOf(row.Routine);
            _frames[row.Routine.Symbol] = (OffsetOf(slots.Length), start);
            foreach (var (index, slot) in slots.Index())
                _offsets[slot] = OffsetOf(index);
        }

        foreach (var (number, row) in rows.Index())
        {
            output.Remark = new(listing[number].Text, row.Line);
            if (row.Kind == RowKind.Begin && row.Routine == program.Main)
                output.Label(RiscProgram.Main);
            output.Label($"L{number}");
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
                output.Fail(RuntimeError.MissingResult, row.Line);
                break;
            case RowKind.End when row.Routine != program.Main:
                Return();
                break;
            case RowKind.Halt:
                output.Ask(Service.Exit);
                break;
            case RowKind.Jump:
                output.Emit(Operation.Jump, $"L{row.Target}");
                break;
            case RowKind.Argument:
                Load(T0, quad.Operands[row.Argument]);
                output.Emit(Operation.StoreWord, T0, output.Word(_registers.Frame, -OffsetOf(row.Argument)));
                break;
            case RowKind.ResultSlot:
                Load(T0, quad.Result!.Address);
                output.Emit(Operation.StoreWord, T0, output.Word(_registers.Frame, ResultAddress));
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
                output.Machine.Read(output, quad.Line);
                Store(_registers.Result, variable);
                break;
            case { Callee.IsLibrary: true }:
                Load(_registers.Arguments[0], quad.Left);
                output.Print();
                break;
            case { Callee: { } callee }:
                Call(callee);
                break;
            case { Opcode: Opcode.Return }:
                Load(T1, quad.Left);
                output.Emit(Operation.LoadWord, T0, output.Word(_registers.Stack, ResultAddress));
                output.Emit(Operation.StoreWord, T1, output.Word(T0, 0));
                Return();
                break;
            case { Opcode: Opcode.Branch }:
                LoadOperands(quad);
                output.Branch(quad.Relation, T1, T2, $"L{target}");
                break;
            default:
                LoadOperands(quad);
                Compute(quad);
                Store(T1, quad.Result!);
                break;
        }
    }

    private void LoadOperands(Quad quad)
    {
        foreach (var (index, operand) in quad.Operands.Index())
            Load(_registers.Temporaries[index + 1], operand);
    }

    private Operation OperationOf(Quad quad) => quad.Opcode switch
    {
        Opcode.Add => Operation.Add,
        Opcode.Subtract => Operation.Subtract,
        Opcode.Multiply => Operation.Multiply,
        Opcode.And => Operation.And,
        Opcode.Or => Operation.Or,
        _ => throw WordMachine.Refusal(output.Machine.Title, quad),
    };

    /// <summary>Leaves in t1 the result of a quad whose operands are in t1 and t2.</summary>
    private void Compute(Quad quad)
    {
        if (quad.Opcode is Opcode.Divide or Opcode.Remainder)
            Divide(quad);
        else if (quad.Opcode == Opcode.Not)
            output.Emit(Operation.XorImmediate, T1, T1, "1");
        else if (quad.Opcode != Opcode.Copy)
            output.Emit(OperationOf(quad), T1, T1, T2);
    }

    private void Divide(Quad quad)
    {
        var isRemainder = quad.Opcode == Opcode.Remainder;
        if (quad.IsChecked)
            output.FailIf(Relation.Equal, T2, _registers.Zero, RuntimeError.DivisionByZero, quad.Line);
        if (!output.Machine.DivisionTraps)
        {
            output.Divide(T1, T1, T2, isRemainder);
            return;
        }

        var done = output.NewLabel();
        output.LoadConstant(_registers.Far, -1);
        output.Unless(Relation.NotEqual, T2, _registers.Far, () =>
        {
            output.Emit(Operation.Subtract, T1, _registers.Zero, isRemainder ? _registers.Zero : T1);
            output.Emit(Operation.Jump, done);
        });
        output.Divide(T1, T1, T2, isRemainder);
        output.Label(done);
    }

    private void Call(RoutineSymbol callee)
    {
        var accessLink = FrameOf(callee.Depth - 1);
        if (accessLink != T0)
            output.Emit(Operation.Move, T0, accessLink);
        output.Emit(Operation.StoreWord, T0, output.Word(_registers.Frame, AccessLink));
        output.Emit(Operation.Move, _registers.Stack, _registers.Frame);
        output.Emit(Operation.Call, $"L{_frames[callee].Start}");
        output.AddConstant(_registers.Stack, _registers.Stack, -_frames[callee].Length);
    }

    private void Begin(Routine routine)
    {
        _routine = routine.Symbol;
        if (routine == program.Main)
        {
            output.ReserveStack(_stack.Size, top: _registers.Limit);
            output.AddConstant(_registers.Stack, _registers.Result, _frames[_routine].Length);
            output.Emit(Operation.Move, _registers.MainFrame, _registers.Stack);
        }
        else
        {
            output.Emit(Operation.StoreWord, _registers.ReturnAddress, output.Word(_registers.Stack, ReturnAddress));
        }

        foreach (var local in routine.Locals)
            Store(_registers.Zero, local);
    }

    private void PrepareFrame(Quad call)
    {
        output.AddConstant(_registers.Frame, _registers.Stack, _frames[call.Callee!].Length);
        var callee = program.IndexOf(call.Callee!);
        if (!program.Calls.IsRecursive(callee))
            return;

        var needed = output.Sum(_registers.Frame, _stack.HeadroomOf(callee), T0);
        var line = OverflowBlame.LineOfRecursion(program, callee);
        output.FailIf(Relation.GreaterOrEqual, needed, _registers.Limit, RuntimeError.StackOverflow, line);
    }

    private void Return()
    {
        output.Emit(Operation.LoadWord, _registers.ReturnAddress, output.Word(_registers.Stack, ReturnAddress));
        output.Emit(Operation.JumpToRegister, _registers.ReturnAddress);
    }

    // The register that holds the frame of a level, after following access links if it must.
    private string FrameOf(int level)
    {
        if (level == _routine.Depth)
            return _registers.Stack;
        if (level == 0)
            return _registers.MainFrame;
        for (var at = _routine.Depth; at > level; at--)
            output.Emit(Operation.LoadWord, T0, output.Word(at == _routine.Depth ? _registers.Stack : T0, AccessLink));
        return T0;
    }

    private string SlotOf(Variable variable) => output.Word(FrameOf(variable.Owner!.Depth), -_offsets[variable]);

    private string PlaceOf(Variable variable)
    {
        if (!variable.IsReference)
            return SlotOf(variable);
        output.Emit(Operation.LoadWord, T0, SlotOf(variable));
        return output.Word(T0, 0);
    }

    private void Load(string register, Operand operand)
    {
        if (operand is Constant constant)
            output.LoadConstant(register, constant.Integer);
        else if (operand is Address { Variable: { IsReference: false } variable })
            output.AddConstant(register, FrameOf(variable.Owner!.Depth), -_offsets[variable]);
        else if (operand is Address reference)
            output.Emit(Operation.LoadWord, register, SlotOf(reference.Variable));
        else
            output.Emit(Operation.LoadWord, register, PlaceOf((Variable)operand));
    }

    private void Store(string register, Variable variable) => output.Emit(Operation.StoreWord, register, PlaceOf(variable));
}
