using System.Buffers;

namespace Alan.CodeAnalysis.Emit.Machine;

/// <summary>Which registers of one class are taken at each position, as a bit for each.</summary>
/// <remarks>
/// It is a segment tree, so that a long range costs little more than a short one. Position <c>p</c> is the leaf
/// <c>positions + p</c>, and the parent of node <c>n</c> is <c>n / 2</c>.
/// </remarks>
internal sealed class Occupancy : IDisposable
{
    private readonly int _positions;

    /// <summary>For each node, the registers that are taken at all of its positions, and those taken at any.</summary>
    private readonly (uint Throughout, uint Somewhere)[] _nodes;

    public Occupancy(int positions)
    {
        _positions = positions;
        _nodes = ArrayPool<(uint, uint)>.Shared.Rent(2 * positions);
        Array.Clear(_nodes, 0, 2 * positions);
    }

    public uint TakenDuring(LiveRange range)
    {
        var taken = 0u;
        var left = _positions + range.Start;
        var right = _positions + range.End;
        for (var node = left / 2; node > 0; node /= 2)
            taken |= _nodes[node].Throughout;
        for (var node = right / 2; node > 0; node /= 2)
            taken |= _nodes[node].Throughout;

        // These nodes cover the range: at each level, an end whose sibling is outside it.
        for (; left <= right; left = (left + 1) / 2, right = (right - 1) / 2)
        {
            if (int.IsOddInteger(left))
                taken |= _nodes[left].Somewhere;
            if (int.IsEvenInteger(right))
                taken |= _nodes[right].Somewhere;
        }

        return taken;
    }

    public void Take(LiveRange range, int register)
    {
        var bit = 1u << register;
        var left = _positions + range.Start;
        var right = _positions + range.End;
        for (; left <= right; left = (left + 1) / 2, right = (right - 1) / 2)
        {
            if (int.IsOddInteger(left))
                TakeThroughout(left, bit);
            if (int.IsEvenInteger(right))
                TakeThroughout(right, bit);
        }
    }

    public void Dispose() => ArrayPool<(uint, uint)>.Shared.Return(_nodes);

    private void TakeThroughout(int node, uint bit)
    {
        _nodes[node].Throughout |= bit;
        for (; node > 0 && (_nodes[node].Somewhere & bit) == 0; node /= 2)
            _nodes[node].Somewhere |= bit;
    }
}
