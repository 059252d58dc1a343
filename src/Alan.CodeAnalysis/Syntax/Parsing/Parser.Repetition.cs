using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

// Lists, chains of operators, and the limits on nesting.
internal abstract partial class Parser<TKind>
{
    private readonly int[] _depths = new int[5];
    private int _links;

    protected enum Nesting
    {
        Routines,
        Blocks,
        Statements,
        Expressions,
        Types,
    }

    /// <summary>All that the reading of a list item depends on besides its own text, such as Dana's layout.</summary>
    protected virtual int ItemContext => 0;

    /// <summary>The node for an infix operator and its operands.</summary>
    protected abstract TKind BinaryExpression { get; }

    /// <summary>The precedence of the comparisons if they do not chain; otherwise 0.</summary>
    protected abstract int ComparisonPrecedence { get; }

    /// <summary>How tightly an infix operator binds, from 1 up; 0 for any other token.</summary>
    protected abstract int PrecedenceOf(TKind kind);

    /// <summary>Reads an operand with its prefix operators, in a place where operators need at least some precedence.</summary>
    protected abstract void Operand(int minimum);

    /// <summary>Reads operands joined by operators of at least some precedence, grouped to the left.</summary>
    protected void Binary(int minimum = 1)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.Continue(Binary, minimum);
            return;
        }

        var marker = Start();
        Operand(minimum);
        BinaryRest(marker, minimum);
    }

    /// <summary>Like <see cref="Binary"/>, when the first operand has been read since a marker.</summary>
    protected void BinaryRest(int marker, int minimum = 1)
    {
        for (var previous = 0; PrecedenceOf(Current) is var precedence && precedence >= minimum; previous = precedence)
        {
            if (precedence == previous && precedence == ComparisonPrecedence)
                Report(CurrentSpan, SyntaxMessages.ChainedComparison());
            InfixOperator();
            Binary(precedence + 1);
            Complete(marker, BinaryExpression);
        }
    }

    protected virtual void InfixOperator() => Bump();

    /// <summary>Reads a prefix operator, and an operand whose operators have at least some precedence.</summary>
    protected void Prefix(TKind node, int minimum)
    {
        var marker = Start();
        Bump();
        using (Nest(Nesting.Expressions))
            Binary(minimum);
        Complete(marker, node);
    }

    /// <summary>Reads an expression between two brackets, as three slots.</summary>
    protected void Bracketed(TKind open, TKind close)
    {
        Expect(open);
        using (Nest(Nesting.Expressions))
            Binary();
        Expect(close);
    }

    /// <summary>Reads items between two brackets, separated by commas, as three slots.</summary>
    protected void Bracketed(TKind open, TKind comma, TKind close, TokenSet<TKind> starts, Action item, bool mayBeEmpty = true)
    {
        Expect(open);
        using (Nest(Nesting.Expressions))
        {
            if (mayBeEmpty && !At(starts) && !At(comma))
                CompleteList(Start());
            else
                Separated(comma, item, starts);
        }

        Expect(close);
    }

    /// <summary>Reads an optional node that starts with a token, and whose other parts <paramref name="rest"/> reads.</summary>
    protected void Clause(TKind first, TKind node, Action rest)
    {
        var marker = Start();
        if (!Optional(first))
            return;
        rest();
        Complete(marker, node);
    }

    /// <summary>
    /// Reads one or more items. A token in <paramref name="starts"/> on the same line shows that a separator was left out.
    /// </summary>
    protected void Separated(TKind separator, Action item, TokenSet<TKind> starts = default)
    {
        var marker = Start();
        item();
        while (At(separator) || At(starts) && !StartsLine)
        {
            var position = _token.Position;
            Expect(separator);
            item();
            if (_token.Position == position)
                break;
        }

        CompleteList(marker);
    }

    /// <summary>
    /// Reads items for as long as <paramref name="more"/> holds, which may itself skip what is in the way.
    /// Lists with the same nonzero <paramref name="rule"/> read their items alike, so an old tree's items can serve.
    /// </summary>
    protected void Repeat(Func<bool> more, Action item, int rule = 0)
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
            var state = rule == 0 || _skipped.Count > 0 ? 0 : (long)ItemContext << 8 | (uint)rule;
            if (state != 0 && TryReuse(state))
                continue;

            var position = _token.Position;
            var complaints = _errors.Complaints;
            var count = _slots.Count;
            item();
            if (_errors.Complaints == complaints && _slots.Count == count + 1 && _slots[^1] is GreenBranch { ContainsErrors: false } node)
                node.ParsedIn = state;
            if (_token.Position > position)
                continue;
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

    /// <summary>Runs a rule that can lead back to itself other than through a list or an expression.</summary>
    protected static void Descend(Action rule)
    {
        if (StackGuard.IsLow)
            StackGuard.Continue(rule);
        else
            rule();
    }

    /// <summary>Counts one level of nesting until the result is disposed.</summary>
    protected Level Nest(Nesting what)
    {
        if (++_depths[(int)what] > SyntaxLimits.Nesting)
            GiveUp(CurrentSpan, SyntaxMessages.TooDeep(what.ToString().ToLowerInvariant()));
        return new(ref _depths[(int)what]);
    }

    /// <summary>Counts one link of a chain that is read by recursion, such as <c>else if</c>.</summary>
    protected Level Link()
    {
        if (++_links > SyntaxLimits.Height / 2)
            GiveUp(CurrentSpan, SyntaxMessages.ChainTooLong());
        return new(ref _links);
    }

    private bool TryReuse(long state)
    {
        if (reusable is null || !_errors.IsConfident || _errors.IsRefused || _links > SyntaxLimits.Height / 4)
            return false;

        // No item nests deeper than it is high, so a low one cannot hide a breach of the limit.
        var items = reusable.Take(_token.Position, state, SyntaxLimits.Nesting - _depths.Max(), out var width);
        if (items.IsEmpty)
            return false;

        _slots.AddRange(items);
        _lexer.Position = _token.Position + width;
        PreviousSpan = LastTokenOf(items[^1]!, _lexer.Position);
        _ahead.Clear();
        Load();
        return true;
    }

    private static TextSpan LastTokenOf(GreenNode node, int end)
    {
        while (node is GreenBranch branch)
            node = branch.Slots.Last(slot => slot?.FullWidth > 0)!;
        return node.SpanAt(end - node.FullWidth);
    }

    protected readonly ref struct Level(ref int depth)
    {
        private readonly ref int _depth = ref depth;

        public void Dispose() => _depth--;
    }
}
