using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Risc;

/// <summary>Tidies optimised code by looking at the last few lines as each is added.</summary>
internal sealed class Peephole
{
    private readonly List<Line> _kept = [];

    public static void Run(List<Line> code, CancellationToken cancellationToken)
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

    private static Line AsMove(Line line, string to, string from) => line with { Operation = Operation.Move, Operands = [to, from] };

    private void Add(Line line)
    {
        _kept.Add(line);
        var hasChanged = true;
        while (hasChanged)
            hasChanged = TryDropIdleMove() || TryDropAdditionOfZero() || TryDropJumpToNext() || TryInvertBranch() || TryForwardStore();
    }

    /// <summary><c>move $t0,$t0</c> does nothing.</summary>
    private bool TryDropIdleMove() => _kept is [.., (Operation.Move, [var to, var from])] && to == from && Replace(1);

    /// <summary><c>addiu $t0,$t1,0</c> → <c>move $t0,$t1</c></summary>
    private bool TryDropAdditionOfZero() =>
        _kept is [.., (Operation.AddImmediate, [var to, var from, "0"]) addition] && Replace(1, AsMove(addition, to, from));

    /// <summary><c>j next; next:</c> → <c>next:</c></summary>
    private bool TryDropJumpToNext() =>
        _kept is [.., (Operation.Jump, [var target]), var label] && label.Marks(target) && Replace(2, label);

    /// <summary><c>blt x,y,next; j other; next:</c> → <c>bge x,y,other; next:</c></summary>
    private bool TryInvertBranch()
    {
        if (_kept is not [.., (Operation.Branch, [var left, var right, var target]) branch, (Operation.Jump, [var other]), var label])
            return false;
        var inverted = branch with { Relation = branch.Relation.Negated(), Operands = [left, right, other] };
        return label.Marks(target) && Replace(3, inverted, label);
    }

    /// <summary><c>sw $t0,x; lw $t1,x</c> → <c>sw $t0,x; move $t1,$t0</c></summary>
    private bool TryForwardStore()
    {
        if (_kept is not [.., (Operation.StoreWord, [var value, var stored]) store, (Operation.LoadWord, [var to, var loaded]) load])
            return false;
        return stored == loaded && Replace(2, store, AsMove(load, to, value));
    }

    /// <summary>Replaces the last lines, and returns true.</summary>
    private bool Replace(int count, params ReadOnlySpan<Line> replacement)
    {
        _kept.RemoveRange(_kept.Count - count, count);
        _kept.AddRange(replacement);
        return true;
    }
}
