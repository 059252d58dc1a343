using Alan.CodeAnalysis.Low;
using Alan.CodeAnalysis.Quads;
using static Alan.CodeAnalysis.Emit.X64.Register;

namespace Alan.CodeAnalysis.Emit.X64;

// Operations on two values, of which the processor overwrites the first.
internal sealed partial class Selector
{
    private static Mnemonic MnemonicOf(Op op, bool isReal) => op switch
    {
        Op.Add => isReal ? Mnemonic.AddReal : Mnemonic.Add,
        Op.Subtract => isReal ? Mnemonic.SubReal : Mnemonic.Sub,
        Op.Multiply => isReal ? Mnemonic.MulReal : Mnemonic.Imul,
        Op.Divide when isReal => Mnemonic.DivReal,
        Op.And => Mnemonic.And,
        Op.Or => Mnemonic.Or,
        _ => throw Unhandled.Member(op),
    };

    /// <summary>The address that is the sum or the difference of two operands; none if there is none.</summary>
    private static Operand SumOf(Op op, Operand left, Operand right)
    {
        if (!left.IsRegister)
            return default;

        var address = Operand.Memory(left.Base).AsAddress();
        var isConstant = right.IsImmediate && Math.Abs((double)right.Number) <= int.MaxValue;
        return op switch
        {
            Op.Add when right.IsRegister => address with { Index = right.Base, Scale = 1 },
            Op.Add when isConstant => address.Plus(right.Number),
            Op.Subtract when isConstant => address.Plus(-right.Number),
            _ => default,
        };
    }

    private void WriteArithmetic(in Instruction operation)
    {
        var home = HomeOf(operation.Result);
        var left = Read(operation.A);
        var right = Read(operation.B);
        var isBetterSwapped = left != home && (right == home || left.IsImmediate || (left.IsMemory && right.IsRegister));
        if (isBetterSwapped && operation.Op.IsCommutative())
            (left, right) = (right, left);

        var mnemonic = MnemonicOf(operation.Op, isReal: operation.Result.Type == LowType.F64);
        if (operation.Result.Type == LowType.F64)
            Combine(mnemonic, operation.Result, left, right.IsImmediate ? InRegister(right, Width.Long, Xmm14) : right);
        else
            WriteIntegerArithmetic(operation, mnemonic, left, right);
    }

    private void WriteIntegerArithmetic(in Instruction operation, Mnemonic mnemonic, Operand left, Operand right)
    {
        var home = HomeOf(operation.Result);
        var width = WidthOf(operation.Result.Type);
        if (right.NeedsRegister)
        {
            // The left operand may be at an address in rdx.
            left = InRegister(left, width, Rax);
            right = InRegister(right, width, Rdx);
        }

        if (left == home && home.IsMemory && !right.IsMemory && mnemonic != Mnemonic.Imul)
            Emit(mnemonic, width, home, right);
        else if (left != home && SumOf(operation.Op, left, right) is { Exists: true } sum)
            Assign(operation.Result, sum);
        else if (mnemonic == Mnemonic.Sub && home.IsRegister && right == home && !left.Mentions(home.Base) && !left.NeedsRegister)
            SubtractFrom(left, width, home);
        else
            Combine(mnemonic, operation.Result, left, right);
    }

    private void SubtractFrom(Operand minuend, Width width, Operand register)
    {
        Emit(Mnemonic.Neg, width, register);
        if (!minuend.IsZero)
            Emit(Mnemonic.Add, width, register, minuend);
    }

    private void Combine(Mnemonic mnemonic, Value result, Operand left, Operand right)
    {
        var width = WidthOf(result.Type);
        var work = WorkplaceFor(result);
        if (left != work && right.Mentions(work))
            work = ScratchFor(result.Type);

        Move(width, work, left);
        if (mnemonic == Mnemonic.Imul && right.IsImmediate)
            MultiplyByConstant(width, work, right.Number);
        else
            Emit(mnemonic, work.IsReal() ? Width.Implied : width, work, right);
        Assign(result, work);
    }

    private void MultiplyByConstant(Width width, Register register, long factor)
    {
        if (factor == 1)
            return;

        if (long.IsPow2(factor))
            Emit(Mnemonic.Shl, width, register, Operand.Immediate(long.Log2(factor)));
        else if (factor is 3 or 5 or 9)
            Emit(Mnemonic.Lea, width, register, new(OperandKind.Address, register, Index: register, Scale: (byte)(factor - 1)));
        else
            Emit(Mnemonic.Imul, width, register, Operand.Immediate(factor));
    }

    private void WriteNegation(in Instruction negation)
    {
        const int SignBit = 63;
        Move(Width.Long, Rax, Read(negation.A));
        Emit(Mnemonic.FlipBit, Width.Long, Rax, Operand.Immediate(SignBit));
        Assign(negation.Result, Rax);
    }

    private void WriteExtension(in Instruction extension)
    {
        var work = WorkplaceFor(extension.Result);
        if (extension.Op == Op.SignExtend)
            SignExtend(work, Read(extension.A));
        else
            Move(Width.Int, work, Read(extension.A));
        Assign(extension.Result, work);
    }

    private void SignExtend(Register target, Operand source) =>
        Emit(source.IsImmediate ? Mnemonic.Mov : Mnemonic.SignExtend, Width.Long, target, source);
}
