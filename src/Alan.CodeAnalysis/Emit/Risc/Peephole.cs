using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Mips;

/// <summary>Tidies optimised MIPS code by looking at the last few lines as each is added.</summary>
internal sealed class Peephole
{
    private readonly List<MipsLine> _kept = [];

    public static void Run(List<MipsLine> code, CancellationToken cancellationToken)
    {
        var peephole = new Peephole();
        foreach (var line in code)
        {
            cancellationToken.ThrowIfCancellationRequested();
            peephole.Add(line);
        }

        code.Clear();
        code.AddRange(peephole._kept);
    }

    private void Add(MipsLine line)
    {
        _kept.Add(line);
        var hasChanged = true;
        while (hasChanged)
            hasChanged = TryDropIdleMove() || TryDropAdditionOfZero() || TryDropJumpToNext() || TryInvertBranch() || TryForwardStore();
    }

    /// <summary><c>move $t0,$t0</c> does nothing.</summary>
    private bool TryDropIdleMove() => _kept is [.., ("move", [var to, var from])] && to == from && Replace(1);

    /// <summary><c>addiu $t0,$t1,0</c> → <c>move $t0,$t1</c></summary>
    private bool TryDropAdditionOfZero() => _kept is [.., ("addiu", [var to, var from, "0"])] && Replace(1, new MipsLine("move", to, from));

    /// <summary><c>j next; next:</c> → <c>next:</c></summary>
    private bool TryDropJumpToNext() => _kept is [.., ("j", [var target]), var label] && label.Marks(target) && Replace(2, label);

    /// <summary><c>blt x,y,next; j other; next:</c> → <c>bge x,y,other; next:</c></summary>
    private bool TryInvertBranch()
    {
        if (_kept is not [.., { Relation: { } relation, Operands: [var left, var right, var target] }, ("j", [var other]), var label])
            return false;
        return label.Marks(target) && Replace(3, MipsLine.Branch(relation.Negated(), left, right, other), label);
    }

    /// <summary><c>sw $t0,x; lw $t1,x</c> → <c>sw $t0,x; move $t1,$t0</c></summary>
    private bool TryForwardStore()
    {
        if (_kept is not [.., ("sw", [var value, var stored]) store, ("lw", [var to, var loaded])])
            return false;
        return stored == loaded && Replace(2, store, new MipsLine("move", to, value));
    }

    /// <summary>Replaces the last lines, and returns true.</summary>
    private bool Replace(int count, params ReadOnlySpan<MipsLine> replacement)
    {
        _kept.RemoveRange(_kept.Count - count, count);
        _kept.AddRange(replacement);
        return true;
    }
}
