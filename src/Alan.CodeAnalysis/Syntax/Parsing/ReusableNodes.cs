using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>The list items of an earlier tree that an edit cannot have affected.</summary>
internal sealed class ReusableNodes
{
    /// <summary>How many tokens past its end the reading of an item may depend on.</summary>
    private const int Lookahead = 4;

    /// <summary>The old nodes around the position last asked for, the innermost on top.</summary>
    private readonly Stack<Cursor> _path = [];

    // In the old text, an item is safe if it ends by _safeBefore or starts from _safeAfter on:
    //
    //     ──── safe ────┤ lookahead │ changed │ rest of its line ├──── safe, moved by _shift ────
    private readonly int _safeBefore;
    private readonly int _safeAfter;
    private readonly int _shift;

    public ReusableNodes(SyntaxTree old, TextSpan changed, int shift)
    {
        var root = old.GetRoot().Green;
        _path.Push(new(root, Slot: 0, Position: 0));
        _shift = shift;

        _safeBefore = changed.Start;
        for (var i = 0; i < Lookahead && _safeBefore > 0; i++)
            _safeBefore = StartOfTokenAt(root, _safeBefore - 1);

        // The rest of the changed line has moved sideways, which matters to layout.
        var restOfLine = old.Text.ToString().AsSpan(changed.End).IndexOfAny('\n', '\r');
        _safeAfter = restOfLine < 0 ? int.MaxValue : changed.End + restOfLine + 1;
    }

    /// <summary>
    /// The items that stand one after another from a position of the new text, and were read in the given state.
    /// Positions must not decrease from one call to the next.
    /// </summary>
    public ReadOnlySpan<GreenNode?> Take(int position, ItemState state, int maxHeight, out int width)
    {
        width = 0;
        var isBeforeChange = position < _safeBefore;
        var oldPosition = isBeforeChange ? position : position - _shift;
        if (!isBeforeChange && oldPosition < _safeAfter)
            return [];

        var safeEnd = isBeforeChange ? _safeBefore : int.MaxValue;
        while (_path.TryPop(out var cursor))
        {
            var first = cursor.MovedTo(oldPosition);
            if (first.IsAtEnd)
                continue;

            var isAtItem = first.Position == oldPosition && first.Node.Kind == CommonKind.List;
            var end = isAtItem ? EndOfRun(first, state, maxHeight, safeEnd) : first;
            _path.Push(end);
            if (end.Slot > first.Slot)
            {
                width = end.Position - first.Position;
                return first.Node.Slots.AsSpan(first.Slot..end.Slot);
            }

            if (first.Child is not GreenBranch child)
                return [];
            _path.Push(new(child, Slot: 0, first.Position));
        }

        return [];
    }

    private static Cursor EndOfRun(Cursor cursor, ItemState state, int maxHeight, int safeEnd)
    {
        for (; !cursor.IsAtEnd && cursor.ChildEnd <= safeEnd; cursor = cursor.Next())
        {
            if (cursor.Child is not GreenBranch item || item.ParsedIn != state || item.Height > maxHeight)
                break;
        }

        return cursor;
    }

    private static int StartOfTokenAt(GreenBranch root, int position)
    {
        var cursor = new Cursor(root, Slot: 0, Position: 0).MovedTo(position);
        while (cursor.Child is GreenBranch child)
            cursor = new Cursor(child, Slot: 0, cursor.Position).MovedTo(position);
        return cursor.Position;
    }

    /// <summary>A slot of an old node, and where that slot starts in the old text.</summary>
    private readonly record struct Cursor(GreenBranch Node, int Slot, int Position)
    {
        public bool IsAtEnd => Slot == Node.Slots.Length;

        public GreenNode? Child => Node.Slots[Slot];

        public int ChildEnd => Position + Node.WidthOf(Slot);

        public Cursor Next() => new(Node, Slot + 1, ChildEnd);

        /// <summary>The first slot from here on that ends after a position.</summary>
        public Cursor MovedTo(int position)
        {
            var cursor = this;
            while (!cursor.IsAtEnd && cursor.ChildEnd <= position)
                cursor = cursor.Next();
            return cursor;
        }
    }
}
