using Alan.CodeAnalysis.Low;
using static Alan.CodeAnalysis.Emit.X64.Register;

namespace Alan.CodeAnalysis.Emit.X64;

// Conditions, and all that depends on the flags.
internal sealed partial class Selector
{
    /// <summary>Compares an instruction's first two operands, and returns the code that says whether its condition holds.</summary>
    private ConditionCode SetFlags(in Instruction test)
    {
        var left = Read(test.A);
        var right = Read(test.B);
        if (test.A.Type == LowType.F64)
            return CompareReals(test.Condition, left, right);

        var isSwapped = left.IsImmediate && !right.IsImmediate;
        if (isSwapped)
            (left, right) = (right, left);

        var isByte = _folding.IsFolded(test.A) && DefinitionOf(test.A).Has(Marks.Byte);
        CompareIntegers(isByte ? Width.Byte : WidthOf(test.A.Type), left, right);
        return ConditionCodeFacts.CodeOf(test.Condition, isSwapped);
    }

    // Either may be at an address in rdx, so that register is the last to be used.
    private void CompareIntegers(Width width, Operand left, Operand right)
    {
        var isLeftUsable = left.IsRegister || (left.IsMemory && !right.IsMemory && !right.NeedsRegister);
        if (!isLeftUsable)
            left = InRegister(left, width, Rax);
        if (right.NeedsRegister)
            right = InRegister(right, width, Rdx);
        Emit(Mnemonic.Cmp, width, left, right);
    }

    // A NaN sets the flags of both "below" and "equal". So order is asked as "above", and equality by a mask.
    private ConditionCode CompareReals(Condition condition, Operand left, Operand right)
    {
        if (condition is Condition.Lt or Condition.Le)
            (left, right) = (right, left);
        if (right.IsImmediate)
            right = InRegister(right, Width.Long, Xmm14);

        if (condition is not (Condition.Eq or Condition.Ne))
        {
            Emit(Mnemonic.CompareReal, Width.Implied, InRegister(left, Width.Long, Xmm15), right);
            return condition is Condition.Lt or Condition.Gt ? ConditionCode.Above : ConditionCode.AboveOrEqual;
        }

        Move(Width.Long, Xmm15, left);
        Emit(Mnemonic.MaskIfEqual, Width.Implied, Xmm15, right);
        Move(Width.Long, Rax, Xmm15);
        Emit(Mnemonic.Test, Width.Int, Rax, Rax);
        return condition == Condition.Eq ? ConditionCode.NotEqual : ConditionCode.Equal;
    }

    // The way back to the top of a loop should take one jump.
    private void WriteBranch(in Instruction branch)
    {
        var condition = SetFlags(branch);
        if (_positions[branch.Otherwise.Index] < _positions[branch.Target.Index])
        {
            EmitJumpIf(condition.Negated(), branch.Otherwise);
            EmitJump(branch.Target);
        }
        else
        {
            EmitJumpIf(condition, branch.Target);
            EmitJump(branch.Otherwise);
        }
    }

    private void WriteComparison(in Instruction comparison)
    {
        var work = WorkplaceFor(comparison.Result);
        EmitIf(SetFlags(comparison), Mnemonic.SetIf, Width.Byte, Rax);
        Emit(Mnemonic.ZeroExtendByte, Width.Int, work, Rax);
        Assign(comparison.Result, work);
    }

    // A real is chosen by its bits.
    private void WriteSelect(in Instruction select)
    {
        var isNonzero = new Instruction(Op.Compare, select.A, Value.Int(0)) { Condition = Condition.Ne };
        var condition = SetFlags(_folding.IsFolded(select.A) ? DefinitionOf(select.A) : isNonzero);
        var width = WidthOf(select.Result.Type);
        var work = select.Result.Type == LowType.F64 ? Rax : WorkplaceFor(select.Result);
        var chosen = Read(select.B);
        var otherwise = Read(select.C);
        if (chosen == work)
        {
            (chosen, otherwise) = (otherwise, chosen);
            condition = condition.Negated();
        }

        if (chosen.IsRealRegister || !(chosen.IsRegister || chosen.IsMemory))
        {
            Move(width, Rdx, chosen);
            chosen = Rdx;
        }

        Move(width, work, otherwise);
        EmitIf(condition, Mnemonic.MoveIf, width, work, chosen);
        Assign(select.Result, work);
    }

    // A value has one place for all its life, so the code for a failure can lie after the function's.
    private void WriteCheck(in Instruction check)
    {
        var label = _function.NewLabel();
        EmitJumpIf(SetFlags(check).Negated(), label);
        _failures.Add((label, FailureOf(check)));
    }

    private void Write(Failure failure)
    {
        _line = failure.Line;
        var error = Value.Int((int)failure.Error);
        var line = Value.Int(failure.Line);
        Call(ProgramSymbols.Fail, failure.Details is [var index, var length] ? [error, line, index, length] : [error, line]);
        NoteOnCall(failure.Mention);
    }
}
