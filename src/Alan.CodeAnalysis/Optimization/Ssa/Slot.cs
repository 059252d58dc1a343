using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>A variable's place among the <see cref="TrackedVariables"/> of a routine. It can index a side table.</summary>
internal readonly record struct Slot(int Index) : IDenseId<Slot>
{
    /// <summary>The slot of an operand that is not a tracked variable.</summary>
    public static Slot None => new(-1);

    public bool Exists => Index >= 0;

    public static implicit operator int(Slot slot) => slot.Index;

    public static Slot At(int index) => new(index);
}
