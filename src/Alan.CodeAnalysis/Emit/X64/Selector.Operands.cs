using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Low;
using static Alan.CodeAnalysis.Emit.X64.Register;

namespace Alan.CodeAnalysis.Emit.X64;

// Values as operands, addressing modes, and moves.
internal sealed partial class Selector
{
    /// <summary>A symbol plus this much still fits 32 bits. See <see cref="Native.Image"/>.</summary>
    private const int LargestDisplacement = 1 << 24;

    private static Operand OperandOf(Place place) => place.Register is { } register ? register.ToX64() : Operand.Memory(Rsp, place.Offset);

    private static Register ScratchFor(LowType type) => type == LowType.F64 ? Xmm15 : Rax;

    private Operand HomeOf(Value register) => OperandOf(_frame.PlaceOf(register));

    /// <summary>The register in which to compute a result: its own if it has one.</summary>
    private Register WorkplaceFor(Value result) => _frame.PlaceOf(result).Register?.ToX64() ?? ScratchFor(result.Type);

    private Instruction DefinitionOf(Value folded)
    {
        var index = _folded.Count - 1;
        while (_folded[index].Result != folded)
            index--;
        return _folded[index];
    }

    /// <summary>Where a value is. Only a folded load may need code for that.</summary>
    private Operand Read(Value value) => value.Kind switch
    {
        ValueKind.Register when _folding.IsFolded(value) => CellOf(DefinitionOf(value)),
        ValueKind.Register => HomeOf(value),
        ValueKind.Constant => Operand.Immediate(value.Bits),
        ValueKind.Slot => Operand.Memory(Rsp, _frame.OffsetOf(value)).AsAddress(),
        _ => new(OperandKind.Immediate, Symbol: _symbols.Of(value)),
    };

    private Register InRegister(Operand operand, Width width, Register scratch)
    {
        if (operand.IsRegister)
            return operand.Base;
        Move(width, scratch, operand);
        return scratch;
    }

    /// <summary>The memory that a load or a store reaches. It leaves <c>rax</c> free.</summary>
    private Operand CellOf(in Instruction access)
    {
        var cell = _folding.IsFolded(access.A) ? Element(DefinitionOf(access.A)) : PointedToBy(access.A);
        return cell.Plus(access.Displacement);
    }

    private Operand PointedToBy(Value pointer) => pointer.Kind switch
    {
        ValueKind.Slot or ValueKind.Global => Read(pointer) with { Kind = OperandKind.Memory },
        _ => Operand.Memory(InRegister(Read(pointer), Width.Long, Rdx)),
    };

    private Operand Element(in Instruction offset)
    {
        var array = PointedToBy(offset.A);
        var stride = offset.C.Bits;
        if (offset.B.IsConstant && offset.B.Bits * stride is >= 0 and <= LargestDisplacement)
            return array.Plus(offset.B.Bits * stride);

        var scratch = array.Mentions(Rdx) ? Rax : Rdx;
        var element = stride is 1 or 2 or 4 or 8
            ? array with { Index = InRegister(Read(offset.B), Width.Int, scratch), Scale = (byte)stride }
            : array with { Index = Scaled(offset.B, stride, scratch), Scale = 1 };
        if (!element.Mentions(Rax))
            return element;

        Emit(Mnemonic.Lea, Width.Long, Rdx, element.AsAddress());
        return Operand.Memory(Rdx);
    }

    private Register Scaled(Value index, long stride, Register scratch)
    {
        Move(Width.Int, scratch, Read(index));
        MultiplyByConstant(Width.Long, scratch, stride);
        return scratch;
    }

    private void Assign(Value result, Operand source) => Move(WidthOf(result.Type), HomeOf(result), source);

    /// <summary>Copies anything anywhere, through <c>rax</c> if it must. It leaves the flags as they are.</summary>
    private void Move(Width width, Operand target, Operand source)
    {
        if (target == source)
            return;

        if (target.IsRealRegister)
            MoveToReal(target, source);
        else if (source.IsRealRegister && target.IsMemory)
            Emit(Mnemonic.StoreReal, Width.Implied, target, source);
        else if (source.IsRealRegister)
            Emit(Mnemonic.RealToBits, Width.Long, target, source);
        else if (target.IsMemory && (source.IsMemory || source.NeedsRegister))
            Emit(Mnemonic.Mov, width, target, InRegister(source, width == Width.Byte ? Width.Int : width, Rax));
        else
            Emit(source.Kind == OperandKind.Address ? Mnemonic.Lea : Mnemonic.Mov, width, target, source);
    }

    private void MoveToReal(Operand target, Operand source)
    {
        if (source.IsRealRegister)
            Emit(Mnemonic.CopyReal, Width.Implied, target, source);
        else if (source.IsMemory)
            Emit(Mnemonic.LoadReal, Width.Implied, target, source);
        else if (source.IsZero)
            Emit(Mnemonic.XorReal, Width.Implied, target, target);
        else
            Emit(Mnemonic.BitsToReal, Width.Long, target, InRegister(source, Width.Long, Rax));
    }

    private void WriteLoad(in Instruction load)
    {
        var cell = CellOf(load);
        if (!load.Has(Marks.Byte))
        {
            Assign(load.Result, cell);
            return;
        }

        Emit(Mnemonic.ZeroExtendByte, Width.Int, WorkplaceFor(load.Result), cell);
        Assign(load.Result, WorkplaceFor(load.Result));
    }

    private void WriteStore(in Instruction store) => Move(WidthOf(store.Cell), CellOf(store), Read(store.B));

    private void WriteZero(in Instruction zero)
    {
        const int VectorSize = 16;
        if (IsCall(zero))
        {
            Call(ProgramSymbols.FillMemory, [zero.A, Value.Int(0), zero.B]);
            return;
        }

        var start = PointedToBy(zero.A);
        var size = zero.B.Bits;
        var done = 0L;
        if (size >= VectorSize)
            Move(Width.Long, Xmm15, Operand.Immediate(0));
        for (; size - done >= VectorSize; done += VectorSize)
            Emit(Mnemonic.StoreVector, Width.Implied, start.Plus(done), Xmm15);

        foreach (var width in (ReadOnlySpan<Width>)[Width.Long, Width.Int, Width.Byte])
        {
            for (; size - done >= (int)width; done += (int)width)
                Move(width, start.Plus(done), Operand.Immediate(0));
        }
    }
}
