using System.Runtime.InteropServices;

namespace Alan.CodeAnalysis.Emit.X64;

/// <summary>Tidies a function's instructions by looking at a few at a time.</summary>
/// <remarks>The code is rewritten in place. Each instruction is looked at with those that were kept just before it.</remarks>
internal ref struct Peephole
{
    /// <summary>An endless loop can be a cycle of jumps, which must not be followed for ever.</summary>
    private const int LongestChainOfJumps = 4;

    private readonly Span<MachineInstruction> _code;

    /// <summary>How many jumps go to each label.</summary>
    private readonly int[] _references;
    private int _kept;

    private Peephole(Span<MachineInstruction> code, int labelCount)
    {
        _code = code;
        _references = new int[labelCount];
    }

    private readonly MachineInstruction Last => Kept(1);

    public static void Run(List<MachineInstruction> code, int labelCount)
    {
        var peephole = new Peephole(CollectionsMarshal.AsSpan(code), labelCount);
        peephole.ThreadJumps();
        for (var index = 0; index < code.Count; index++)
            peephole.Visit(index);
        CollectionsMarshal.SetCount(code, peephole._kept);
    }

    /// <summary>An instruction that was kept, counting back from 1. Before the first there seems to be a label.</summary>
    private readonly MachineInstruction Kept(int distance) =>
        distance <= _kept ? _code[_kept - distance] : new(Mnemonic.Label, Width.Implied);

    /// <summary>Sends each jump past any jump or label that it would find first, and counts those to each label.</summary>
    private readonly void ThreadJumps()
    {
        var next = new int[_references.Length];
        for (var index = 0; index < _code.Length - 1; index++)
        {
            if (_code[index].Mnemonic == Mnemonic.Label && _code[index + 1].Mnemonic is Mnemonic.Label or Mnemonic.Jump)
                next[_code[index].Label] = _code[index + 1].Label;
        }

        foreach (ref var jump in _code)
        {
            if (!jump.IsJump)
                continue;
            for (var hops = 0; hops < LongestChainOfJumps && next[jump.Label] != 0; hops++)
                jump = jump with { Target = Operand.Label(new(next[jump.Label])) };
            _references[jump.Label]++;
        }
    }

    private void Visit(int index)
    {
        var instruction = _code[index];
        var isUnreachable = Last.Mnemonic is Mnemonic.Jump or Mnemonic.Ret;
        if (instruction.Mnemonic == Mnemonic.Label)
            VisitLabel(instruction);
        else if (instruction.Mnemonic == Mnemonic.Align)
            VisitAlignment(instruction, label: _code[index + 1].Label);
        else if (isUnreachable)
            Forget(instruction);
        else if (instruction.Mnemonic == Mnemonic.Mov)
            VisitMove(instruction, index);
        else if (instruction is { Mnemonic: Mnemonic.Cmp, Target.IsRegister: true, Source.IsZero: true })
            VisitTestForZero(instruction, user: _code[index + 1]);
        else
            Keep(instruction);
    }

    private void Keep(in MachineInstruction instruction) => _code[_kept++] = instruction;

    private readonly void Forget(in MachineInstruction instruction)
    {
        if (instruction.IsJump)
            _references[instruction.Label]--;
    }

    private void VisitLabel(in MachineInstruction label)
    {
        FallInto(label.Label);
        if (_references[label.Label] > 0)
            Keep(label);
    }

    private void VisitAlignment(in MachineInstruction alignment, int label)
    {
        FallInto(label);
        if (_references[label] > 0)
            Keep(alignment);
    }

    /// <summary>Removes the jumps to a label that comes next.</summary>
    /// <remarks><code>
    ///     jl  next
    ///     jmp other    →    jge other
    /// next:
    /// </code></remarks>
    private void FallInto(int label)
    {
        while (Last.IsJump && Last.Label == label)
        {
            Forget(Last);
            _kept--;
        }

        var branch = Kept(2);
        if (Last.Mnemonic != Mnemonic.Jump || branch.Mnemonic != Mnemonic.JumpIf || branch.Label != label)
            return;

        var inverted = branch with { Condition = branch.Condition.Negated(), Target = Last.Target };
        Forget(branch);
        _kept -= 2;
        Keep(inverted);
    }

    private void VisitMove(MachineInstruction move, int index)
    {
        // What was just stored is still in its register. Not after a call: the top of rax may be garbage, which this clears.
        var last = Last;
        var followsMove = last.Mnemonic == Mnemonic.Mov && last.Width == move.Width && Kept(2).Mnemonic != Mnemonic.Call;
        if (followsMove && last.Target.IsMemory && last.Target == move.Source)
            move = move with { Source = last.Source };

        var undoesLast = followsMove && last.Source == move.Target && last.Target == move.Source && !last.Source.Mentions(last.Target.Base);
        if (undoesLast || move.Target == move.Source)
            return;

        // That is shorter, but changes the flags.
        if (move is { Target.IsRegister: true, Source.IsZero: true } && !AreFlagsNeededAfter(index))
            move = move with { Mnemonic = Mnemonic.Xor, Width = Width.Int, Source = move.Target };
        Keep(move);
    }

    // Only a select has anything between its comparison and the use of the flags, and then at most two moves.
    private readonly bool AreFlagsNeededAfter(int index) =>
        _code[index + 1].Mnemonic == Mnemonic.MoveIf || (index + 2 < _code.Length && _code[index + 2].Mnemonic == Mnemonic.MoveIf);

    // Arithmetic has already said whether its result is zero.
    private void VisitTestForZero(in MachineInstruction comparison, in MachineInstruction user)
    {
        var last = Last;
        var setsZeroFlag = last.Mnemonic is Mnemonic.Add or Mnemonic.Sub or Mnemonic.And or Mnemonic.Or;
        var isKnown = setsZeroFlag && last.Target == comparison.Target && last.Width == comparison.Width;
        if (!isKnown || user.Condition is not (ConditionCode.Equal or ConditionCode.NotEqual))
            Keep(comparison with { Mnemonic = Mnemonic.Test, Source = comparison.Target });
    }
}
