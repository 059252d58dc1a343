using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The list items of an earlier tree that an edit cannot have affected.</summary>
internal sealed class ReusableNodes
{
    /// <summary>How many tokens past its end the reading of an item may depend on.</summary>
    private const int Lookahead = 4;

    /// <summary>The old nodes around the position last asked for, each with the slot reached and where that starts.</summary>
    private readonly Stack<(GreenBranch Node, int Slot, int Position)> _path = [];
    private readonly int _safeBefore, _safeAfter, _shift;

    public ReusableNodes(SyntaxTree old, TextSpan changed, int shift)
    {
        var root = old.GetRoot().Green;
        _path.Push((root, 0, 0));
        _shift = shift;

        _safeBefore = changed.Start;
        for (var i = 0; i < Lookahead && _safeBefore > 0; i++)
            _safeBefore = StartOfTokenAt(root, _safeBefore - 1);

        // The rest of the changed line has moved sideways, which matters to layout.
        var rest = old.Text.ToString().AsSpan(changed.End);
        _safeAfter = rest.IndexOfAny('\n', '\r') is >= 0 and var length ? changed.End + length + 1 : int.MaxValue;
    }

    /// <summary>
    /// The items that stand one after another from a position of the new text, and were read in the given state.
    /// Positions must not decrease from one call to the next.
    /// </summary>
    public ReadOnlySpan<GreenNode?> Take(int position, long state, int maxHeight, out int width)
    {
        width = 0;
        var isBefore = position < _safeBefore;
        var old = isBefore ? position : position - _shift;
        if (!isBefore && old < _safeAfter)
            return [];

        while (_path.TryPop(out var frame))
        {
            var (node, slot, start) = frame;
            var slots = node.Slots;
            for (; slot < slots.Length && start + (slots[slot]?.FullWidth ?? 0) <= old; slot++)
                start += slots[slot]?.FullWidth ?? 0;
            if (slot == slots.Length)
                continue;

            var end = slot;
            while (start == old && node.Kind == CommonKind.List && end < slots.Length && slots[end] is GreenBranch item
                && item.ParsedIn == state && item.Height <= maxHeight && (!isBefore || old + width + item.FullWidth <= _safeBefore))
            {
                width += item.FullWidth;
                end++;
            }

            _path.Push((node, end, start + width));
            if (end > slot || slots[slot] is not GreenBranch child)
                return slots.AsSpan(slot..end);
            _path.Push((child, 0, start));
        }

        return [];
    }

    private static int StartOfTokenAt(GreenNode node, int position)
    {
        var start = 0;
        while (node is GreenBranch branch)
        {
            var slot = 0;
            for (; start + (branch.Slots[slot]?.FullWidth ?? 0) <= position; slot++)
                start += branch.Slots[slot]?.FullWidth ?? 0;
            node = branch.Slots[slot]!;
        }

        return start;
    }
}
