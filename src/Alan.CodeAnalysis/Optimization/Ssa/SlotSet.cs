using System.Numerics;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>A set of the first <see cref="Capacity"/> slots, in one word.</summary>
internal readonly record struct SlotSet(ulong Bits)
{
    public const int Capacity = 64;

    public static SlotSet Empty => default;

    public bool IsEmpty => Bits == 0;

    public static SlotSet operator |(SlotSet left, SlotSet right) => new(left.Bits | right.Bits);

    public static SlotSet operator &(SlotSet left, SlotSet right) => new(left.Bits & right.Bits);

    public bool Contains(Slot slot) => (Bits & BitOf(slot)) != 0;

    public SlotSet With(Slot slot) => new(Bits | BitOf(slot));

    public SlotSet Without(Slot slot) => new(Bits & ~BitOf(slot));

    public Enumerator GetEnumerator() => new(Bits);

    // No set contains `Slot.None`, or a slot past the capacity.
    private static ulong BitOf(Slot slot) => slot.Index is >= 0 and < Capacity ? 1UL << slot.Index : 0;

    public struct Enumerator(ulong remaining)
    {
        public Slot Current { get; private set; }

        public bool MoveNext()
        {
            if (remaining == 0)
                return false;

            Current = new Slot(BitOperations.TrailingZeroCount(remaining));
            remaining &= remaining - 1;
            return true;
        }
    }
}
