using System.Collections.Immutable;
using System.Text;

namespace Alan.CodeAnalysis.Execution;

/// <summary>The strings that values refer to by number: first the program's constants, then those that a run has made.</summary>
internal sealed class StringHeap(List<ImmutableArray<byte>> constants, long limit)
{
    /// <summary>The bytes that a string costs besides its own.</summary>
    private const int Overhead = 32;

    private const int LeastBetweenCollections = 64 << 10;

    private readonly List<ImmutableArray<byte>> _made = [];
    private readonly Stack<int> _free = [];
    private long _size;
    private long _sizeAfterCollection;

    public bool IsOverLimit => _size > limit;

    /// <summary>A dangling pointer can make any number look like a string. One that is none is empty.</summary>
    public ReadOnlySpan<byte> this[int number]
    {
        get
        {
            if ((uint)number < constants.Count)
                return constants[number].AsSpan();
            var index = number - constants.Count;
            return (uint)index < _made.Count ? _made[index].AsSpan() : [];
        }
    }

    public bool HasRoomFor(int length) => _size + Overhead + length <= limit;

    /// <summary>Whether there is room for all the strings in a value of the host's.</summary>
    public bool HasRoomFor(object value)
    {
        var texts = value as string?[] ?? [value as string];
        return _size + texts.OfType<string>().Sum(text => (long)Overhead + Encoding.UTF8.GetByteCount(text)) <= limit;
    }

    public int Add(ImmutableArray<byte> bytes)
    {
        if (!_free.TryPop(out var index))
        {
            index = _made.Count;
            _made.Add(default);
        }

        _made[index] = bytes;
        _size += Overhead + bytes.Length;
        return constants.Count + index;
    }

    /// <summary>
    /// Frees the strings whose numbers are nowhere in memory, once enough have been made to pay for the search. A number
    /// that only looks like a string's keeps that string, which does no harm.
    /// </summary>
    public void CollectIfDue(ReadOnlySpan<int> memory)
    {
        var searchCost = (long)memory.Length * sizeof(int) + _sizeAfterCollection;
        var due = Math.Min(Math.Max(searchCost, LeastBetweenCollections), (limit - _sizeAfterCollection) / 2);
        if (_size - _sizeAfterCollection > due)
            Collect(memory);
    }

    private void Collect(ReadOnlySpan<int> memory)
    {
        var isUsed = new bool[_made.Count];
        foreach (var word in memory)
        {
            if ((uint)(word - constants.Count) < isUsed.Length)
                isUsed[word - constants.Count] = true;
        }

        for (var index = 0; index < _made.Count; index++)
        {
            if (isUsed[index] || _made[index].IsDefault)
                continue;
            _size -= Overhead + _made[index].Length;
            _made[index] = default;
            _free.Push(index);
        }

        _sizeAfterCollection = _size;
    }
}
