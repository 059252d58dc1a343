using Alan.CodeAnalysis.Low;
using static Alan.CodeAnalysis.Emit.X64.Register;

namespace Alan.CodeAnalysis.Emit.X64;

// Division of ints. A constant divisor becomes a multiplication, after Granlund and Montgomery.
internal sealed partial class Selector
{
    private const int SignShift = 31;

    private void WriteDivision(in Instruction division)
    {
        if (division.A.Type != LowType.I32)
            throw new NotSupportedException("x86-64 has no code for dividing 64 bits.");

        var isSigned = division.Op is Op.Divide or Op.Remainder;
        var wantsRemainder = division.Op is Op.Remainder or Op.RemainderUnsigned;
        var dividend = Read(division.A);
        var divisor = Read(division.B);
        if (!divisor.IsImmediate || divisor.IsZero)
        {
            Divide(dividend, divisor, isSigned);
            Assign(division.Result, wantsRemainder ? Rdx : Rax);
            return;
        }

        // The remainder has the dividend's sign, whatever the divisor's.
        var magnitude = isSigned ? Math.Abs(divisor.Number) : (uint)divisor.Number;
        if (magnitude == 1)
            Move(Width.Int, Rax, dividend);
        else if (!isSigned)
            DivideUnsignedBy(dividend, magnitude);
        else if (long.IsPow2(magnitude))
            DivideByPowerOfTwo(dividend, magnitude);
        else
            DivideSignedBy(dividend, magnitude);

        if (wantsRemainder)
        {
            MultiplyByConstant(Width.Int, Rax, (int)magnitude);
            Move(Width.Int, Rdx, dividend);
            Emit(Mnemonic.Sub, Width.Int, Rdx, Rax);
        }
        else if (isSigned && divisor.Number < 0)
        {
            Emit(Mnemonic.Neg, Width.Int, Rax);
        }

        Assign(division.Result, wantsRemainder ? Rdx : Rax);
    }

    private void Divide(Operand dividend, Operand divisor, bool isSigned)
    {
        Move(Width.Int, Rax, dividend);
        if (isSigned && !divisor.IsZero)
            Emit(Mnemonic.SpreadSign, Width.Implied);
        else
            Move(Width.Int, Rdx, Operand.Immediate(0));

        // The instruction takes no immediate, so a constant 0 is replaced by rdx, which was just cleared.
        var mnemonic = isSigned ? Mnemonic.Idiv : Mnemonic.Div;
        Emit(mnemonic, Width.Int, divisor.IsZero ? Rdx : divisor);
    }

    // Each of the rest leaves the quotient in eax. This takes the high half of x * ceil(2^64 / d).
    private void DivideUnsignedBy(Operand dividend, long divisor)
    {
        Move(Width.Int, Rax, dividend);
        if (long.IsPow2(divisor))
        {
            Emit(Mnemonic.Sar, Width.Long, Rax, Operand.Immediate(long.Log2(divisor)));
            return;
        }

        Move(Width.Long, Rdx, Operand.Immediate((long)(ulong.MaxValue / (ulong)divisor + 1)));
        Emit(Mnemonic.Mul, Width.Long, Rdx);
        Move(Width.Int, Rax, Rdx);
    }

    // A shift rounds down, so a negative dividend first gains d - 1.
    private void DivideByPowerOfTwo(Operand dividend, long divisor)
    {
        var value = InRegister(dividend, Width.Int, Rdx);
        Emit(Mnemonic.Lea, Width.Int, Rax, Operand.Memory(value, (int)(divisor - 1)).AsAddress());
        Emit(Mnemonic.Test, Width.Int, value, value);
        EmitIf(ConditionCode.GreaterOrEqual, Mnemonic.MoveIf, Width.Int, Rax, value);
        Emit(Mnemonic.Sar, Width.Int, Rax, Operand.Immediate(long.Log2(divisor)));
    }

    // With s = 31 + ceil(log2 d), that is x * ceil(2^s / d) >> s, and one more if x is negative.
    private void DivideSignedBy(Operand dividend, long divisor)
    {
        var shift = SignShift + (int)long.Log2(divisor) + 1;
        SignExtend(Rax, dividend);
        Move(Width.Int, Rdx, Operand.Immediate((int)((1L << shift) / divisor + 1)));
        Emit(Mnemonic.Imul, Width.Long, Rax, Rdx);
        Emit(Mnemonic.Sar, Width.Long, Rax, Operand.Immediate(shift));
        Move(Width.Int, Rdx, dividend);
        Emit(Mnemonic.Sar, Width.Int, Rdx, Operand.Immediate(SignShift));
        Emit(Mnemonic.Sub, Width.Int, Rax, Rdx);
    }
}
