using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

// Reporting errors, and the three ways to carry on after one: supply what is missing, skip what is in the way, or give up.
// ErrorLog decides which of the errors are shown.
internal abstract partial class Parser<TKind>
{
    /// <summary>What a related location says of the opener of a block that is not closed.</summary>
    protected const string OpenBlockNote = "the block that is still open starts here";

    private readonly ErrorLog _errors = new(text);

    /// <summary>
    /// Whether a token missing at the end of a line is reported there, or else at the token that is found instead.
    /// </summary>
    protected virtual bool ReportsAtLineEnd => true;

    private bool CanSkip => Raw(Current) is not (CommonKind.EndOfFile or CommonKind.AutoEnd);

    protected virtual Message TextAfterProgram() => SyntaxMessages.TextAfterProgram();

    /// <summary>Lets a layout rule report that it ended a block before something that the block needs.</summary>
    /// <param name="what">What is needed, as a message names it.</param>
    /// <param name="token">Its kind, if it is one token.</param>
    protected virtual bool TryBlameLayout(string what, TKind? token) => false;

    /// <summary>Reports an error, unless it is likely to be an echo of the last one.</summary>
    protected void Report(TextSpan span, Message message, SuggestedFix? fix = null, (TextSpan, string)? related = null)
    {
        _errors.AddError(span, message, fix, related, pending: _token.Diagnostics);
        if (_errors.IsOverwhelmed)
            SkipTheRest();
    }

    /// <summary>Reports blocks that do not balance, unless an earlier error can have caused that.</summary>
    protected void ReportStructural(TextSpan span, Message message, SuggestedFix? fix = null, (TextSpan, string)? related = null)
    {
        var isHiddenByComment = AtEnd && _lexer.SwallowedTheRest;
        if (_errors.IsDerailed || isHiddenByComment)
            _errors.LoseConfidence();
        Report(span, message, fix, related);
        Derail();
    }

    /// <summary>Reports that the next token is not what the grammar needs.</summary>
    protected void ReportExpected(string what, SuggestedFix? fix = null) => ReportExpected(what, token: null, fix);

    /// <summary>Reports something that leaves the parser sure of its place.</summary>
    protected void Warn(TextSpan span, Message message, (TextSpan, string)? related = null) => _errors.AddWarning(span, message, related);

    /// <summary>Notes that the shape of the tree is a guess from here on.</summary>
    protected void Derail() => _errors.Derail(PreviousSpan.Start);

    /// <summary>Fills a slot with a token that the text lacks.</summary>
    protected void Missing(TKind kind) => _slots.Add(GreenToken.Missing(Raw(kind)));

    /// <summary>Reports that a construct is missing, and stands in a node of one missing token.</summary>
    protected void MissingNode(string what, TKind token, TKind node)
    {
        var marker = Start();
        ReportExpected(what);
        Missing(token);
        Complete(marker, node);
    }

    /// <summary>Turns the next token into trivia.</summary>
    protected void Skip()
    {
        Derail();
        _errors.NoteSkippedToken(CurrentSpan);
        _skipped.AddRange(_token.Token.Leading);
        _skipped.Add(new(TriviaKind.SkippedText, CurrentText));
        _skipped.AddRange(_token.Token.Trailing);
        Advance();
    }

    /// <summary>Skips tokens up to the end of the line, or up to one of some kinds.</summary>
    protected void SkipLine(TokenSet<TKind> stop = default)
    {
        while (CanSkip && !At(stop))
        {
            Skip();
            if (StartsLine)
                return;
        }
    }

    /// <summary>Gets past the type of a declaration written as in C, and says how it is written here.</summary>
    /// <param name="rewrite">Makes this language's declaration of a type and a name.</param>
    /// <param name="form">That declaration in general.</param>
    protected void SkipTypeBeforeName(Func<string, string, string> rewrite, string form)
    {
        var typeAndName = SpanWithNext();
        var hasMoreParts = SpellingOf(Peek(2)) is "[" or "(" or "=";
        var fix = hasMoreParts ? null : SuggestedFix.Replace(typeAndName, rewrite(CurrentText, text.ToString(PeekSpan(1))));
        Report(typeAndName, SyntaxMessages.ForeignDeclaration(form), fix);
        Skip();
    }

    /// <summary>Refuses the file with one message. All rules then unwind, as they do at the end of any file.</summary>
    protected void GiveUp(TextSpan span, Message message)
    {
        _errors.Refuse(span, message);
        SkipTheRest();
    }

    private void ReportExpected(string what, TKind? token, SuggestedFix? fix)
    {
        if (TryBlameLayout(what, token))
            return;

        var found = CurrentText.Length > 0 ? Printable.Quote(CurrentText) : grammar.Describe(Raw(Current));
        var message = SyntaxMessages.Expected(what, found);
        if (AtEnd)
            ReportStructural(PlaceOfMissingToken(), message, fix);
        else
            Report(PlaceOfMissingToken(), message, fix);
    }

    //     x = 1               with ReportsAtLineEnd: just after the `1`
    //     y = 2;              without: at the `y`, or at the `1` if the file ends there
    private TextSpan PlaceOfMissingToken()
    {
        var isFirstToken = PreviousSpan.End == 0;
        if (isFirstToken)
            return CurrentSpan;
        if (ReportsAtLineEnd && (AtEnd || StartsLine))
            return new(PreviousSpan.End, 0);
        return AtEnd ? PreviousSpan : CurrentSpan;
    }

    private void AcceptLexicalErrors(DiagnosticBag errors)
    {
        _errors.AddLexicalErrors(errors);
        if (_lexer.IsOverwhelmed && _token.Token.Kind != CommonKind.EndOfFile)
        {
            _ahead.Clear();
            _ahead.Add(RestAsTrivia(_token.Position + _token.Token.FullWidth));
        }
    }

    private void SkipTheRest()
    {
        _errors.Derail(position: 0);

        // A text that is too large is refused before its first token is read.
        if (_token.Token is { Kind: CommonKind.EndOfFile })
            return;
        _ahead.Clear();
        _token = RestAsTrivia(_token.Position);
        Reclassify();
    }

    /// <summary>An end of file that has all the text from a position on as its trivia.</summary>
    private LexedToken RestAsTrivia(int position)
    {
        _lexer.Position = text.Length;
        var rest = new SyntaxTrivia(TriviaKind.SkippedText, text.ToString()[position..]);
        var end = new GreenToken(CommonKind.EndOfFile, "", value: null, leading: [rest], trailing: [], hasErrors: true);
        return new(end, position, Diagnostics: null);
    }
}
