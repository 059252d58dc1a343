namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Orders moves between registers that must seem to happen at once, as those of a call's arguments must.</summary>
/// <remarks><code>
/// a, b, c = b, a, a    →    c = a;  scratch = b;  b = a;  a = scratch
/// </code></remarks>
internal static class ParallelMove
{
    /// <summary>Gives a move that is safe to make now; false if none is left.</summary>
    /// <param name="moves">Those still to be made, of which no two have one target.</param>
    /// <param name="integerScratch">A register that is in none of them.</param>
    /// <param name="realScratch">Likewise.</param>
    /// <param name="next">The move. Its target may be its source.</param>
    public static bool TryTakeNext(
        List<RegisterMove> moves, MachineRegister integerScratch, MachineRegister realScratch, out RegisterMove next)
    {
        next = default;
        if (moves.Count == 0)
            return false;

        var ready = IndexOfReady(moves);
        if (ready >= 0)
        {
            next = moves[ready];
            moves.RemoveAt(ready);
            return true;
        }

        // Only cycles are left, so just this move reads its source.
        next = moves[0] with { Target = moves[0].Source.Class == RegisterClass.Real ? realScratch : integerScratch };
        moves[0] = moves[0] with { Source = next.Target };
        return true;
    }

    /// <summary>A move whose target no other has yet to read; -1 if there is none.</summary>
    private static int IndexOfReady(List<RegisterMove> moves)
    {
        for (var index = 0; index < moves.Count; index++)
        {
            if (moves[index].Target == moves[index].Source || !IsRead(moves[index].Target, moves))
                return index;
        }

        return -1;
    }

    private static bool IsRead(MachineRegister register, List<RegisterMove> moves)
    {
        foreach (var move in moves)
        {
            if (move.Source == register)
                return true;
        }

        return false;
    }
}
