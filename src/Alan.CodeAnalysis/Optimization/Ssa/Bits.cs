using System.Numerics;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>The positions of the set bits of a mask, for <c>foreach</c>.</summary>
internal struct Bits(ulong mask)
{
    public int Current { get; private set; }

    public readonly Bits GetEnumerator() => this;

    public bool MoveNext()
    {
        Current = BitOperations.TrailingZeroCount(mask);
        mask &= mask - 1;
        return Current < 64;
    }
}
