using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>The number of an <see cref="SsaValue"/> in its routine. It can index a side table.</summary>
internal readonly record struct ValueId(int Index) : IDenseId<ValueId>
{
    /// <summary>The value of an operand that is no tracked variable, or that is in an unreachable block.</summary>
    public static ValueId None => new(-1);

    public bool Exists => Index >= 0;

    public static implicit operator int(ValueId id) => id.Index;

    public static ValueId At(int index) => new(index);
}
