namespace Alan.CodeAnalysis.Syntax;

/// <summary>Finds the trivia that removed nodes leave behind, and the tokens that take it on.</summary>
internal sealed class Remains(HashSet<SyntaxNode> removed, SyntaxRemoveOptions options)
{
    private readonly Dictionary<SyntaxToken, SyntaxToken> _heirs = [];
    private readonly List<SyntaxTrivia> _pending = [];
    private SyntaxToken _lastKept;

    /// <summary>Each token that takes on trivia, with what it becomes.</summary>
    public Dictionary<SyntaxToken, SyntaxToken> HeirsIn(SyntaxNode root)
    {
        Visit(root);
        if (_pending.Count > 0 && _lastKept.IsPresent)
        {
            var last = _heirs.GetValueOrDefault(_lastKept, _lastKept);
            _heirs[_lastKept] = last.WithTrailingTrivia([.. last.TrailingTrivia.WithCommentEnded(), .. _pending]);
        }

        return _heirs;
    }

    private void Visit(SyntaxNode node)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.Continue(Visit, node);
            return;
        }

        if (removed.Contains(node))
        {
            Leave(node.Green);
            return;
        }

        for (var slot = 0; slot < node.Green.Slots.Length; slot++)
        {
            if (node.ChildAt(slot) is { } child)
                Visit(child);
            else if (node is ListNode list && IsSpareSeparator(list, slot))
                LeaveSeparator(node.Green.Slots[slot]!);
            else
                Keep(node.TokenAt(slot));
        }
    }

    // A separator stays only between two items.
    private bool IsSpareSeparator(ListNode list, int slot)
    {
        var later = Enumerable.Range(slot, list.Green.Slots.Length - slot).Select(list.ChildAt).OfType<SyntaxNode>();
        return removed.Contains(list.ChildAt(slot - 1)!) || later.All(removed.Contains);
    }

    private void Keep(SyntaxToken token)
    {
        if (token.Text.Length == 0 && token.RawKind != CommonKind.EndOfFile)
            return;

        if (_pending.Count > 0)
            _heirs[token] = token.WithLeadingTrivia([.. _pending, .. token.LeadingTrivia]);
        _pending.Clear();
        _lastKept = token;
    }

    private void Leave(GreenNode node)
    {
        if (node.Width == 0)
            return;

        var leading = options.HasFlag(SyntaxRemoveOptions.KeepLeadingTrivia) ? node.FirstToken().Leading : [];
        var ownTrailing = node.LastToken().Trailing;
        var trailing = options.HasFlag(SyntaxRemoveOptions.KeepTrailingTrivia) ? ownTrailing.WithCommentEnded() : [];
        _pending.AddRange(leading);
        if (options.HasFlag(SyntaxRemoveOptions.KeepComments))
        {
            var others = node.Comments().Skip(leading.Count(piece => piece.IsComment)).SkipLast(trailing.Count(piece => piece.IsComment));
            LeaveComments(others, node);
        }

        _pending.AddRange(trailing);
        if (options.HasFlag(SyntaxRemoveOptions.KeepEndOfLine) && ownTrailing.EndsLine() && _pending is not [.., { IsLineEnd: true }])
            _pending.Add(ownTrailing[^1]);
    }

    private void LeaveSeparator(GreenNode separator)
    {
        if (options.HasFlag(SyntaxRemoveOptions.KeepComments) || options.HasFlag(SyntaxRemoveOptions.KeepTrailingTrivia))
            LeaveComments(separator.Comments(), separator);
    }

    // Those of a node that ends its line get a line each.
    private void LeaveComments(IEnumerable<SyntaxTrivia> comments, GreenNode node)
    {
        var margin = Margins.Of(node);
        var trailing = node.LastToken().Trailing;
        foreach (var comment in comments)
        {
            if (margin.Length > 0 && _pending is not [.., { Kind: TriviaKind.Whitespace }])
                _pending.Add(new(TriviaKind.Whitespace, margin));
            _pending.Add(comment);
            if (trailing.EndsLine())
                _pending.Add(trailing[^1]);
            else
                _pending.Add(comment.Kind == TriviaKind.LineComment ? SyntaxTrivia.LineFeed : SyntaxTrivia.Space);
        }
    }
}
