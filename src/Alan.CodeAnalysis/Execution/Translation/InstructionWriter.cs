using System.Diagnostics;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

/// <summary>
/// Translates quads to the interpreter's instructions, so that no name or type is looked at while the program runs.
/// </summary>
internal sealed class InstructionWriter
{
    private readonly QuadProgram _program;
    private readonly Dictionary<RoutineSymbol, int> _entries = [];
    private readonly List<(int Instruction, RoutineSymbol Callee)> _calls = [];
    private Routine _routine;
    private Quad _quad;
    private int _scratch;

    /// <summary>The slots of the routine's temporaries that are read in one place only.</summary>
    private HashSet<int> _readOnce = [];

    /// <summary>The first instruction of the block being written, before which nothing may be fused.</summary>
    private int _blockStart;

    public InstructionWriter(QuadProgram program)
    {
        (_program, _routine, Layout) = (program, program.Main, new(program));
        _quad = new(Opcode.Call, null, [], _routine.Line);
        _calls.Add((0, _routine.Symbol));
        Emit(new(Operation.Call, E: Frame.DisplayCell));
        Emit(new(Operation.Halt));
        foreach (var (_, routine) in program.Routines.Index().Where(pair => program.Calls.IsReachable(pair.Index)))
            Write(routine);
        foreach (var (call, callee) in _calls)
            Code[call] = Code[call] with { B = _entries[callee] };
    }

    public MemoryLayout Layout { get; }

    public List<Instruction> Code { get; } = [];

    /// <summary>For each instruction, its source line and the instruction that handles its errors, or -1.</summary>
    public List<(int Line, int Handler)> Origins { get; } = [];

    /// <summary>The routine, by its place in the program, that starts at an instruction.</summary>
    public Dictionary<int, int> RoutinesByEntry() => _entries.ToDictionary(entry => entry.Value, entry => _program.IndexOf(entry.Key));

    private MemoryLayout.Frame Frame => Layout[_routine.Symbol];

    private static Operation Sized(Operation oneByte, TypeSymbol type) =>
        oneByte + (byte)(type.Size switch { 1 => 0, 4 => 1, _ => 2 });

    private void Write(Routine routine)
    {
        (_routine, _quad) = (routine, new(Opcode.Call, null, [], routine.Line));
        var entry = _entries[routine.Symbol] = Code.Count;
        var arguments =
            routine.Quads.Max(quad => quad is { Opcode: Opcode.Call, Callee.IsLibrary: false }
                ? Layout[quad.Callee].ParametersSize
                : 0);
        Emit(new(Operation.Enter, Frame.Locals, (int)Math.Min((long)Frame.Size + arguments, int.MaxValue), D: Frame.LocalsSize));

        _readOnce = [.. routine.Quads.SelectMany(quad => quad.Operands).Where(operand => operand.Root is { IsTemporary: true }).CountBy(operand => operand.Root!)
            .Where(pair => pair.Value == 1 && !pair.Key.Type.IsArray).Select(pair => Layout.SlotOf(pair.Key))];
        var starts = new int[routine.Blocks.Length];
        for (var block = 0; block < starts.Length; block++)
        {
            starts[block] = _blockStart = Code.Count;
            foreach (var quad in routine.Blocks[block].Quads)
            {
                (_quad, _scratch) = (quad, 0);
                Write(quad, next: block + 1);
            }
        }

        for (var i = entry; i < Code.Count; i++)
        {
            if (Code[i].Operation is >= Operation.JumpIfEqual and <= Operation.Jump)
                Code[i] = Code[i] with { A = starts[Code[i].A] };
            if (Origins[i].Handler != Quad.NoBlock)
                Origins[i] = Origins[i] with { Handler = starts[Origins[i].Handler] };
        }

        // A jump back to a loop's test does the test itself.
        for (var i = entry; i < Code.Count; i++)
        {
            if (Code[i] is { Operation: Operation.Jump, A: var top }
                && Code[top] is { Operation: >= Operation.JumpIfEqual and <= Operation.JumpIfGreaterOrEqual } test
                && test.A == i + 1)
                Code[i] = test with { Operation = Operation.JumpIfEqual + (byte)((Relation)test.Detail).Negated(), A = top + 1, Detail = (byte)((Relation)test.Detail).Negated() };
        }
    }

    private void Write(Quad quad, int next)
    {
        switch (quad.Opcode)
        {
            case Opcode.Copy when quad.Left.Type.IsArray:
                CopyArray(AddressOf(quad.Result!), quad.Left);
                break;
            case Opcode.Store when quad.Right.Type.IsArray:
                CopyArray(ValueOf(quad.Left), quad.Right);
                break;
            case Opcode.Load when quad.Result!.Type.IsArray:
                Emit(new(Operation.CopyBytes, AddressOf(quad.Result), ValueOf(quad.Left), D: (int)quad.Result.Type.Size));
                break;
            case Opcode.Store:
                Emit(new(Sized(Operation.Store1, quad.Right.Type), ValueOf(quad.Left), ValueOf(quad.Right)));
                break;
            case Opcode.CheckPointer:
                Emit(new(Operation.CheckPointer, B: ValueOf(quad.Left)));
                break;
            case Opcode.Call:
                WriteCall(quad, quad.Callee!);
                break;
            case Opcode.Jump:
                JumpUnlessNext(quad.Target, next);
                break;
            case Opcode.Branch:
                WriteBranch(quad, next);
                break;
            case Opcode.Return:
                Emit(new(
                    Operation.Return,
                    B: quad.Operands.IsEmpty ? 0 : quad.Left.Type.IsArray ? AddressOf(quad.Left) : ValueOf(quad.Left),
                    Detail: (byte)(quad.Operands is [{ Type.IsArray: true }] ? 1 : 0)));
                break;
            case Opcode.Fail:
                Emit(new(Operation.Fail, Detail: (byte)quad.Error));
                break;
            default:
                Assign(quad.Result, Computation(quad));
                break;
        }
    }

    private Instruction Computation(Quad quad)
    {
        var (type, left) = (quad.Result!.Type, ValueOf(quad.Left));
        var right = quad.Operands.Length > 1 ? ValueOf(quad.Right) : left;
        var operation = quad.Opcode switch
        {
            Opcode.Copy => type.Size == 8 ? Operation.Move8 : Operation.Move4,
            Opcode.Load => Sized(Operation.Load1, type),
            Opcode.Element => quad.IsChecked ? Operation.Element : Operation.UncheckedElement,
            Opcode.Convert => Operation.LowByte,
            _ when type.Kind == TypeKind.Real => Operation.Real,
            Opcode.Add => quad.NeverWraps ? Operation.AddExact : Operation.Add,
            Opcode.Subtract => quad.NeverWraps ? Operation.SubtractExact : Operation.Subtract,
            Opcode.Multiply => quad.NeverWraps ? Operation.MultiplyExact : Operation.Multiply,
            Opcode.Divide => Operation.Divide,
            Opcode.Remainder => Operation.Remainder,
            Opcode.Not => Operation.Not,
            Opcode.And => Operation.And,
            Opcode.Or => Operation.Or,
            _ => throw new UnreachableException($"{quad.Opcode} computes no value."),
        };
        if (quad.Opcode == Opcode.Element)
            return new(operation, 0, left, right, LengthOf(quad.Left), (int)type.Element!.Size,
                (byte)quad.Left.Type.Element!.FirstIndex);
        if (type.Kind != TypeKind.Byte || quad.Opcode is not (Opcode.Add or Opcode.Subtract or Opcode.Multiply))
            return new(operation, 0, left, right, Detail: (byte)quad.Opcode);
        return new(Operation.LowByte, B: ToScratch(new(operation, 0, left, right)));
    }

    private void WriteBranch(Quad quad, int next)
    {
        var (left, right, kind) = (ValueOf(quad.Left), ValueOf(quad.Right), quad.Left.Type.Kind);
        var (relation, target, otherwise) = quad.Target == next && kind != TypeKind.Real
            ? (quad.Relation.Negated(), quad.Otherwise, next)
            : (quad.Relation, quad.Target, quad.Otherwise);
        var operation = kind == TypeKind.Real ? Operation.JumpIfReals
            : kind == TypeKind.String ? Operation.JumpIfStrings
            : Operation.JumpIfEqual + (byte)relation;
        Emit(new(operation, target, left, right, Detail: (byte)relation));
        JumpUnlessNext(otherwise, next);
    }

    private void WriteCall(Quad quad, RoutineSymbol callee)
    {
        if (callee.IsLibrary)
        {
            int[] slots = [.. quad.Operands.SelectMany(operand => operand.Type.Element is null
                ? [ValueOf(operand)]
                : (int[])[ValueOf(operand), LengthOf(operand)]),
                0, 0, 0, 0];
            Assign(quad.Result, new(Operation.Library, 0, slots[0], slots[1], slots[2], slots[3], (byte)callee.Builtin));
            return;
        }

        // Arguments go straight into the callee's frame, which starts where this one ends.
        foreach (var (parameter, argument) in _program[callee].Parameters.Zip(quad.Operands))
        {
            _scratch = 0;
            var slot = Layout.SlotOf(parameter) is < 0 and var offset ? offset + Frame.Size : Layout.SlotOf(parameter);
            if (argument.Type.IsArray)
                CopyArray(ToScratch(new(Operation.SlotAddress, B: slot)), argument);
            else
                Emit(new(argument.Type.Size == 8 ? Operation.Move8 : Operation.Move4, slot, ValueOf(argument)));
            if (parameter.Type.IsOpenArray)
                Emit(new(Operation.Move4, slot + 4, LengthOf(argument)));
        }

        _calls.Add((Code.Count, callee));
        var size = quad.Result is null ? 0
            : quad.Result.Type.IsArray ? (int)quad.Result.Type.Size
            : Math.Max((int)quad.Result.Type.Size, 4);
        Assign(quad.Result, new(Operation.Call, C: Frame.Size, D: size, E: Layout[callee].DisplayCell));
    }

    private void JumpUnlessNext(int block, int next)
    {
        if (block != next)
            Emit(new(Operation.Jump, block));
    }

    private void CopyArray(int address, Operand source) =>
        Emit(new(
            source is Constant ? Operation.ClearBytes : Operation.CopyBytes,
            address,
            source is Constant ? 0 : AddressOf(source),
            D: (int)source.Type.Size));

    /// <summary>Emits an instruction with its value going to a variable.</summary>
    private void Assign(Variable? variable, Instruction instruction)
    {
        if (variable is not null && IsInReach(variable) && !variable.IsReference)
        {
            Emit(instruction with { A = Layout.SlotOf(variable) });
            return;
        }

        var value = ToScratch(instruction);
        if (variable is not null)
            Emit(new(Sized(Operation.Store1, variable.Type), AddressOf(variable), value));
    }

    /// <summary>A slot that holds the value of a scalar operand.</summary>
    private int ValueOf(Operand operand) => operand switch
    {
        Constant constant => Layout.SlotOf(constant),
        Address address => AddressOf(address.Variable),
        Variable { IsReference: false } variable when IsInReach(variable) => Layout.SlotOf(variable),
        _ => ToScratch(new(Sized(Operation.Load1, operand.Type), B: AddressOf(operand))),
    };

    /// <summary>A slot that holds the address of a variable's, or a constant's, value.</summary>
    private int AddressOf(Operand operand)
    {
        if (operand is not Variable variable)
            return Layout.SlotOf(Layout.SlotOf((Constant)operand));
        var slot = Layout.SlotOf(variable);
        return variable.IsReference ? ReferencePart(variable, 0)
            : slot >= 0 ? Layout.SlotOf(slot)
            : IsInReach(variable) ? ToScratch(new(Operation.SlotAddress, B: slot))
            : OuterAddress(variable, 0);
    }

    private int LengthOf(Operand array) =>
        array.Type.Element!.Length is { } length ? Layout.SlotOf(length) : ReferencePart(array.Root!, 4);

    // A reference is an address and, for an open array, a length.
    private int ReferencePart(Variable reference, int offset) =>
        IsInReach(reference)
            ? Layout.SlotOf(reference) + offset
            : ToScratch(new(Operation.Load4, B: OuterAddress(reference, offset)));

    private int OuterAddress(Variable variable, int offset) =>
        ToScratch(new(
            Operation.OuterAddress,
            B: Layout[variable.Owner!].DisplayCell,
            C: Layout.SlotOf(variable) - Instruction.InFrame + offset));

    private bool IsInReach(Variable variable) => variable.Owner == _routine.Symbol || Layout.SlotOf(variable) >= 0;

    private int ToScratch(Instruction instruction)
    {
        var slot = Layout.Scratch + 8 * _scratch++;
        Emit(instruction with { A = slot });
        return slot;
    }

    private void Emit(Instruction instruction)
    {
        if (Code.Count > _blockStart && _readOnce.Contains(Code[^1].A) && Fuse(Code[^1], instruction) is { } fused)
        {
            Code[^1] = fused;
            return;
        }

        Code.Add(instruction);
        Origins.Add((_quad.Line, _quad.Handler));
    }

    // One instruction for two, of which the second is all that reads the temporary that the first sets.
    private static Instruction? Fuse(Instruction first, Instruction second) => (first.Operation, second.Operation) switch
    {
        (Operation.Element, Operation.Load1 or Operation.Load4) when second.B == first.A =>
            first with { Operation = Operation.LoadElement1 + (byte)(second.Operation - Operation.Load1), A = second.A },
        (Operation.Element, Operation.Store1 or Operation.Store4) when second.A == first.A =>
            first with { Operation = Operation.StoreElement1 + (byte)(second.Operation - Operation.Store1), A = second.B },
        (Operation.Load1 or Operation.Load4 or Operation.LoadElement1 or Operation.LoadElement4 or (>= Operation.Add and <= Operation.Or),
            Operation.Move4)
            when second.B == first.A =>
            first with { A = second.A },
        _ => null,
    };
}
