namespace Alan.CodeAnalysis.Quads;

/// <summary>The ids from <paramref name="start"/> up to, but without, <paramref name="end"/>.</summary>
internal readonly struct IdRange<TId>(int start, int end) where TId : struct, IDenseId<TId>
{
    public bool IsEmpty => start == end;

    public TId First => TId.At(start);

    public TId Last => TId.At(end - 1);

    public Enumerator GetEnumerator() => new(start - 1, end);

    public struct Enumerator(int index, int end)
    {
        public readonly TId Current => TId.At(index);

        public bool MoveNext()
        {
            index++;
            return index < end;
        }
    }
}
