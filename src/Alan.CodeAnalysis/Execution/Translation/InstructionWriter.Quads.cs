using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Execution;

// Instruction selection.
internal sealed partial class InstructionWriter
{
    private static Operation IntegerOperationOf(Quad quad) => quad.Opcode switch
    {
        Opcode.Add => quad.NeverWraps ? Operation.AddExact : Operation.Add,
        Opcode.Subtract => quad.NeverWraps ? Operation.SubtractExact : Operation.Subtract,
        Opcode.Multiply => quad.NeverWraps ? Operation.MultiplyExact : Operation.Multiply,
        Opcode.Divide => Operation.Divide,
        Opcode.Remainder => Operation.Remainder,
        Opcode.Not => Operation.Not,
        Opcode.And => Operation.And,
        Opcode.Or => Operation.Or,

        // A byte's slot already holds it as an int, so this serves both ways.
        Opcode.Convert => Operation.LowByte,
        _ => throw Unhandled.Member(quad.Opcode),
    };

    /// <summary>How many bytes a call puts in the slot of its result.</summary>
    private static int SizeOfResult(TypeSymbol? type)
    {
        if (type is null)
            return 0;
        return type.IsArray ? (int)type.Size : Math.Max((int)type.Size, sizeof(int));
    }

    private void WriteQuad(Quad quad, int next)
    {
        switch (quad.Opcode)
        {
            case Opcode.Copy when quad.Left.Type.IsArray:
                CopyArray(AddressOf(quad.Result!), quad.Left);
                break;
            case Opcode.Copy:
                Assign(quad.Result, new(OperationFacts.MoveOf(quad.Left.Type), ValueOf(quad.Left)));
                break;
            case Opcode.Load when quad.Result!.Type.IsArray:
                Emit(new(Operation.CopyBytes, AddressOf(quad.Result), ValueOf(quad.Left)) { Size = (int)quad.Result.Type.Size });
                break;
            case Opcode.Load:
                Assign(quad.Result, new(OperationFacts.LoadOf(quad.Result.Type), ValueOf(quad.Left)));
                break;
            case Opcode.Store when quad.Right.Type.IsArray:
                CopyArray(ValueOf(quad.Left), quad.Right);
                break;
            case Opcode.Store:
                Emit(new(OperationFacts.StoreOf(quad.Right.Type), ValueOf(quad.Left), ValueOf(quad.Right)));
                break;
            case Opcode.Element:
                WriteElement(quad);
                break;
            case Opcode.CheckPointer:
                Emit(new(Operation.CheckPointer, ValueOf(quad.Left)));
                break;
            case Opcode.Call when quad.CallsProgramRoutine:
                WriteCall(quad, _program[quad.Callee]);
                break;
            case Opcode.Call when quad.Callee!.Builtin == Builtin.Host:
                WriteHostCall(quad);
                break;
            case Opcode.Call:
                WriteLibraryCall(quad);
                break;
            case Opcode.Jump:
                JumpUnlessNext(quad.Target, next);
                break;
            case Opcode.Branch:
                WriteBranch(quad, next);
                break;
            case Opcode.Return:
                WriteReturn(quad);
                break;
            case Opcode.Fail:
                Emit(new(Operation.Fail) { Error = quad.Error });
                break;
            case var other when other.IsComputation():
                WriteArithmetic(quad);
                break;
            default:
                throw Unhandled.Member(quad.Opcode);
        }
    }

    private void WriteArithmetic(Quad quad)
    {
        var type = quad.Result!.Type;
        var left = ValueOf(quad.Left);
        var right = quad.Operands.Length > 1 ? ValueOf(quad.Right) : left;
        if (type.Kind == TypeKind.Real)
        {
            Assign(quad.Result, new(Operation.Real, left, right) { RealOpcode = quad.Opcode });
            return;
        }

        // Bytes are computed as ints, and then cut.
        var instruction = new Instruction(IntegerOperationOf(quad), left, right);
        if (type.Kind == TypeKind.Byte && quad.Opcode.CanWrap())
            instruction = new(Operation.LowByte, ToScratch(instruction));
        Assign(quad.Result, instruction);
    }

    private void WriteElement(Quad quad)
    {
        var array = quad.Left.Type.Element!;
        var operation = quad.IsChecked ? Operation.Element : Operation.UncheckedElement;
        var element = new Instruction(operation, ValueOf(quad.Left), ValueOf(quad.Right))
        {
            Length = LengthOf(quad.Left),
            Size = (int)array.Element!.Size,
            FirstIndex = array.FirstIndex,
            ArrayName = quad.ArrayName,
        };
        Assign(quad.Result, element);
    }

    private void WriteBranch(Quad branch, int next)
    {
        // Turning the test round saves a jump where the target is next. NaN forbids that for reals.
        var kind = branch.Left.Type.Kind;
        if (branch.Target == next && kind != TypeKind.Real)
            branch = branch.Inverted();

        var operation = kind switch
        {
            TypeKind.Int or TypeKind.Byte or TypeKind.Bool => OperationFacts.IntegerBranchIf(branch.Relation),
            TypeKind.Real => Operation.JumpIfReals,
            TypeKind.String => Operation.JumpIfStrings,
            _ => throw Unhandled.Member(kind),
        };
        Emit(new(operation, ValueOf(branch.Left), ValueOf(branch.Right)) { Relation = branch.Relation, Target = branch.Target });
        JumpUnlessNext(branch.Otherwise, next);
    }

    private void JumpUnlessNext(int block, int next)
    {
        if (block != next)
            Emit(new(Operation.Jump) { Target = block });
    }

    private void WriteReturn(Quad quad)
    {
        if (quad.Operands.IsEmpty)
            Emit(new(Operation.Return));
        else if (quad.Left.Type.IsArray)
            Emit(new(Operation.ReturnArray, AddressOf(quad.Left)));
        else
            Emit(new(Operation.Return, ValueOf(quad.Left)));
    }

    private void WriteCall(Quad quad, Routine callee)
    {
        foreach (var (parameter, argument) in callee.Parameters.Zip(quad.Operands))
        {
            ReleaseScratchSlots();
            PassArgument(parameter, argument);
        }

        var call = new Instruction(Operation.Call)
        {
            Target = _program.IndexOf(callee.Symbol),
            DisplayCell = _layout[callee.Symbol].DisplayCell,
            Offset = Frame.Size,
            Size = SizeOfResult(quad.Result?.Type),
        };
        Assign(quad.Result, call);
    }

    // An argument goes straight into the callee's frame, which starts where this one ends.
    private void PassArgument(Variable parameter, Operand argument)
    {
        var slot = _layout.SlotOf(parameter);
        if (slot.IsInFrame)
            slot = slot.Plus(Frame.Size);

        if (argument.Type.IsArray)
            CopyArray(ToScratch(new(Operation.SlotAddress, slot)), argument);
        else
            Emit(new(OperationFacts.MoveOf(argument.Type), ValueOf(argument)) { Result = slot });

        if (parameter.Type.IsOpenArray)
            Emit(new(Operation.Move4, LengthOf(argument)) { Result = slot.Plus(MemoryLayout.LengthInReference) });
    }

    private void WriteLibraryCall(Quad quad)
    {
        var call = new LibraryCall(quad.Callee!.Builtin, Scalar: default, First: null, Second: null);
        foreach (var argument in quad.Operands)
        {
            if (argument.Type.Kind != TypeKind.Pointer)
                call = call with { Scalar = ValueOf(argument) };
            else if (call.First is null)
                call = call with { First = new(ValueOf(argument), LengthOf(argument)) };
            else
                call = call with { Second = new(ValueOf(argument), LengthOf(argument)) };
        }

        Assign(quad.Result, new(Operation.Library) { LibraryCall = call, Size = SizeOfResult(quad.Result?.Type) });
    }

    private void WriteHostCall(Quad quad)
    {
        HostSite.Argument ArgumentOf(Operand operand) =>
            new(ValueOf(operand), operand.Type.Kind == TypeKind.Pointer ? LengthOf(operand) : default);

        var site = new HostSite(quad.Callee!, [.. quad.Operands.Select(ArgumentOf)]);
        Assign(quad.Result, new(Operation.Host) { HostSite = site });
    }

    // The only constant array is that of zeros.
    private void CopyArray(MemorySlot address, Operand source)
    {
        var size = (int)source.Type.Size;
        if (source is Constant)
            Emit(new(Operation.ClearBytes, address) { Size = size });
        else
            Emit(new(Operation.CopyBytes, address, AddressOf(source)) { Size = size });
    }
}
