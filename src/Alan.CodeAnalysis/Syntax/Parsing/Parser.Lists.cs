using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

// Lists, and the reuse of their items from an earlier tree.
internal abstract partial class Parser<TKind>
{
    /// <summary>All that the reading of a list item depends on besides its own text and rule, such as Dana's layout.</summary>
    protected virtual int ItemContext => 0;

    /// <summary>The last item of the list that was just completed, if it is a node.</summary>
    protected GreenBranch? LastItem => _slots[^1] is GreenBranch { Slots: [.., GreenBranch last] } ? last : null;

    /// <summary>Fills the slot of a list that has no items.</summary>
    protected void EmptyList() => CompleteList(Start());

    /// <summary>Reads items between two brackets, separated by commas, as three slots.</summary>
    protected void Bracketed(TKind open, TKind comma, TKind close, TokenSet<TKind> starts, Action item, bool mayBeEmpty = true)
    {
        Expect(open);
        using (Nest(Nesting.Expressions))
        {
            if (mayBeEmpty && !At(starts) && !At(comma))
                EmptyList();
            else
                Separated(comma, item, starts);
        }

        Expect(close);
    }

    /// <summary>
    /// Reads one or more items. A token in <paramref name="starts"/> on the same line shows that a separator was left out.
    /// </summary>
    protected void Separated(TKind separator, Action item, TokenSet<TKind> starts = default)
    {
        var marker = Start();
        item();
        while (At(separator) || (At(starts) && !StartsLine))
        {
            var position = _token.Position;
            Expect(separator);
            item();
            if (_token.Position == position)
                break;
        }

        CompleteList(marker);
    }

    /// <summary>Reads items for as long as <paramref name="more"/> holds, which may itself skip what is in the way.</summary>
    protected void Repeat(Func<bool> more, Action item, ListRule rule = ListRule.None)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.Continue(list => Repeat(list.more, list.item, list.rule), (more, item, rule));
            return;
        }

        var marker = Start();
        while (more())
        {
            cancellationToken.ThrowIfCancellationRequested();

            // Skipped text will become part of the next item, which then is no longer what its own text would give.
            var state = _skipped.Count > 0 ? default : new ItemState(rule, ItemContext);
            if (TryReuse(state))
                continue;

            var position = _token.Position;
            ReadItem(item, state);
            if (_token.Position > position)
                continue;

            // An item that took no token would be read again for ever.
            if (!CanSkip)
                break;
            Skip();
        }

        CompleteList(marker);
    }

    /// <summary>Skips to the next item of a list, and returns false if the list ends first.</summary>
    protected bool SeekItem(TokenSet<TKind> starts, TokenSet<TKind> ends, string what)
    {
        while (!At(starts))
        {
            if (At(ends) || !CanSkip)
                return false;
            Report(CurrentSpan, SyntaxMessages.Expected(what, Printable.Quote(CurrentText)));
            Skip();
        }

        return true;
    }

    private static TextSpan LastTokenOf(GreenNode node, int end)
    {
        while (node is GreenBranch branch)
            node = branch.Slots.Last(slot => slot?.FullWidth > 0)!;
        return node.SpanAt(end - node.FullWidth);
    }

    /// <summary>Reads an item, and if nothing is wrong with it, marks it for reuse by a later parse.</summary>
    private void ReadItem(Action item, ItemState state)
    {
        var complaints = _errors.Complaints;
        var slot = _slots.Count;
        item();

        var isOneCleanPart = _errors.Complaints == complaints && _slots.Count == slot + 1;
        if (isOneCleanPart && _slots[slot] is GreenBranch { ContainsErrors: false } node)
            _slots[slot] = node.AsItemParsedIn(state);
    }

    /// <summary>Takes over the run of old items that starts at the next token, if there is one.</summary>
    private bool TryReuse(ItemState state)
    {
        if (reusable is null || !state.AllowsReuse || !_errors.IsConfident || _errors.IsRefused)
            return false;

        // An old item must not hide a breach of a limit. None nests deeper than it is high, so a low one cannot.
        if (_links > MaxLinks / 2)
            return false;
        var items = reusable.Take(_token.Position, state, maxHeight: LevelsLeft, out var width);
        if (items.IsEmpty)
            return false;

        _slots.AddRange(items);
        _lexer.Position = _token.Position + width;
        PreviousSpan = LastTokenOf(items[^1]!, _lexer.Position);
        _ahead.Clear();
        Load();
        return true;
    }
}
