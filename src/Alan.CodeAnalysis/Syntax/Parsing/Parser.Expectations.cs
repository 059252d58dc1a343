using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

// Tokens that the grammar requires, and the repairs that are tried, in this order, when another one stands there:
//
//     stray       x = 1 ) ;        the right one is next on the line: skip this one
//     misspelt    if c thne        a name that is nearly the keyword: skip it, and supply the keyword
//     absent      x = 1   y = 2    supply it
internal abstract partial class Parser<TKind>
{
    /// <summary>Tokens that give a program its shape, and so are not thrown away to get past an error.</summary>
    protected abstract TokenSet<TKind> Anchors { get; }

    /// <summary>Fills a slot with a token of a kind, whatever the text has.</summary>
    protected void Expect(TKind kind)
    {
        if (At(kind))
            Bump();
        else
            Repair(kind);
    }

    /// <summary>Makes a node of one token of a kind.</summary>
    protected void ExpectAs(TKind kind, TKind node)
    {
        var marker = Start();
        Expect(kind);
        Complete(marker, node);
    }

    /// <summary>
    /// Like <see cref="Expect"/>, for a token that ends something long. After an error that may have unbalanced the
    /// blocks, its absence is no news.
    /// </summary>
    protected void ExpectLast(TKind kind)
    {
        if (!At(kind) && _errors.IsDerailed)
            _errors.LoseConfidence();
        Expect(kind);
    }

    /// <summary>Consumes the token that closes a block, or says which block is left open.</summary>
    protected void ExpectClosing(TKind kind, TextSpan opener)
    {
        var isLeftOpen = !At(kind);
        var shown = _errors.ShownCount;
        ExpectLast(kind);
        if (isLeftOpen && _errors.ShownCount > shown)
            _errors.RelateLast(opener, OpenBlockNote);
    }

    /// <summary>Like <see cref="Expect"/>, but takes an operator that another language uses for the purpose, and says so.</summary>
    protected void ExpectOperator(TKind kind, TKind slip, string purpose)
    {
        if (!At(slip))
        {
            Expect(kind);
            return;
        }

        var meant = SpellingOf(kind)!;
        Report(CurrentSpan, SyntaxMessages.WrongOperator(CurrentText, meant, purpose), SuggestedFix.Replace(CurrentSpan, meant));
        _token = _token with { Token = _token.Token.MistakenFor(Raw(kind)) };
        Bump();
    }

    /// <summary>Consumes a keyword of any of some kinds, or supplies a missing one.</summary>
    protected void ExpectOneOf(TokenSet<TKind> kinds, TKind missing, string what)
    {
        if (At(kinds))
        {
            Bump();
            return;
        }

        if (AtWrongWord())
        {
            ReportExpected(what, RespellAsOneOf(kinds));
            Skip();
        }
        else
        {
            ReportExpected(what);
        }

        Missing(missing);
    }

    private void Repair(TKind kind)
    {
        var what = grammar.Describe(Raw(kind));
        if (AtStrayTokenBefore(kind))
        {
            ReportExpected(what, kind, RemovalOfStrayToken());
            Skip();
            Expect(kind);
            return;
        }

        var spelling = SpellingOf(kind);
        if (spelling is not null && AtMisspelling(spelling))
        {
            ReportExpected(what, kind, SuggestedFix.Replace(CurrentSpan, spelling));
            Skip();
        }
        else
        {
            ReportExpected(what, kind, spelling is null ? null : InsertionOf(spelling));
        }

        // A terminator left off the end of a line says nothing against the lines that follow.
        var isTerminator = spelling is ";" or ")" or ":" or "then" or "do";
        var isAtFreshStart = StartsLine || At(Anchors);
        if (!isTerminator || !isAtFreshStart)
            Derail();
        Missing(kind);
    }

    private bool AtStrayTokenBefore(TKind kind) => !At(Anchors) && CanSkip && Raw(Peek()) == Raw(kind) && !StartsLine;

    private bool AtMisspelling(string keyword) => AtName && Spelling.Nearest(CurrentText, [keyword]) is not null;

    // A name alone in the place of a type is a type that is misspelt, or from another language.
    // At the start of a line it more likely begins the next item, unless the type comes first and a second name follows.
    private bool AtWrongWord()
    {
        if (!AtName)
            return false;
        var isBeforeName = !ReportsAtLineEnd && Raw(Peek()) == CommonKind.Name;
        return isBeforeName || !StartsLine;
    }

    // Only a token that means nothing is removed: without the `+` of `x += 1` the program would compile, but be another.
    private SuggestedFix? RemovalOfStrayToken()
    {
        var isDoubled = CurrentText == text.ToString(PreviousSpan);
        var isPunctuation = CurrentText is "," or ")" or "]";
        return isDoubled || isPunctuation ? SuggestedFix.Remove(CurrentSpan, Printable.Quote(CurrentText)) : null;
    }

    private SuggestedFix InsertionOf(string spelling) => SuggestedFix.Insert(PreviousSpan.End, TokenTable.SetApart(spelling));

    private SuggestedFix? RespellAsOneOf(TokenSet<TKind> kinds)
    {
        var keywords = grammar.Tokens.Keywords.Where(word => kinds.Contains(Kind(grammar.Tokens.KindOf(word))));
        return Spelling.Nearest(CurrentText, keywords) is { } meant ? SuggestedFix.Replace(CurrentSpan, meant) : null;
    }
}
